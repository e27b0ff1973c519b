import type { AnalysisKeys, KeyDescriptor } from '../../src/analysis/types';
import { applies } from '../../src/common/keys';
import type { Problem } from '../../src/common/input-error';
import type { Json } from '../../src/common/note';
import { listed, quoted } from '../../src/common/words';
import { asList, asRecord, asText, keysWhere } from './json';

/** Whether a key counts, given the other keys or their defaults. */
export function isInEffect(key: KeyDescriptor, draft: AnalysisKeys, keys: readonly KeyDescriptor[]): boolean {
  return applies(key, (name) => draft[name] ?? keys.find((other) => other.name === name)?.default);
}

/** The draft less the keys that do not count. An unknown key stays, for the engine to name. */
export function applicable(draft: AnalysisKeys, keys: readonly KeyDescriptor[]): AnalysisKeys {
  return keysWhere(draft, (name) => keys.every((key) => key.name !== name || isInEffect(key, draft, keys)));
}

/** A blank end of `rows` means the start or the end of the file. */
export function withOpenRowsClosed(draft: AnalysisKeys, rowsInFile: number | undefined): AnalysisKeys {
  if (!Array.isArray(draft.rows)) return draft;
  const [first, last] = draft.rows;
  return { ...draft, rows: [first ?? 1, last ?? rowsInFile ?? null] };
}

function numbersFault(value: Json): string | undefined {
  const cells = ([value] as unknown[]).flat(4);
  const text = cells.find((cell) => typeof cell === 'string');
  if (text !== undefined) return `${quoted(text)} is not a number.`;
  if (!cells.includes(null)) return undefined;
  return cells.length === 1 ? 'Enter a number.' : 'Enter a number in each empty box.';
}

/** Weights are typed one at a time, so a side that is still missing is no error. The engine checks their sum. */
function weightsFault(weights: Json[]): string | undefined {
  const hasBothSides = [1, -1].every((sign) => weights.some((weight) => sign * Number(weight) > 0));
  return (
    numbersFault(weights) ??
    (hasBothSides ? undefined : 'Give positive weights to one side, and negative ones to the other.')
  );
}

function faultOf({ name, type }: KeyDescriptor, draft: AnalysisKeys): string | undefined {
  const value = draft[name];
  if (value === undefined) return undefined;
  switch (type.kind) {
    case 'number':
      return type.words?.some((word) => word.value === value) ? undefined : numbersFault(value);
    case 'vector':
    case 'matrix':
    case 'matrices':
    case 'range':
      return numbersFault(value);
    case 'weights':
      return Object.values(asRecord(value))
        .map((weights) => weightsFault(Object.values(asRecord(weights))))
        .find(Boolean);
    case 'ranges':
      return typeof value === 'string' ? 'Write numbers and ranges, such as 2-40, 45.' : undefined;
    case 'filter': {
      const conditions = Object.values(asRecord(value)).flatMap((wish) => Object.entries(asRecord(wish)));
      // A bound that has a digit may be a date, which the engine judges.
      const bound = conditions.find(([operator, bound]) => /[<>]/.test(operator) && !/\d/.test(asText(bound)));
      return bound && numbersFault(bound[1]);
    }
    case 'columns': {
      if (!Array.isArray(value) || type.use) return undefined;
      if (value.length === 0) return 'Tick at least one column.';
      const unpaired = asList(draft.columns).filter((_, at) => value[at] === null);
      const names = listed(unpaired.map(asText).map(quoted), 'and', 4);
      return names
        ? `Choose what to subtract from ${names}, or untick ${unpaired.length > 1 ? 'them' : 'it'}.`
        : undefined;
    }
    default:
      return undefined;
  }
}

/** The first value that is incomplete. The engine checks those that are complete. */
export function findUnfinished(draft: AnalysisKeys, keys: readonly KeyDescriptor[]): Problem | undefined {
  for (const key of keys) {
    const inner = key.type.kind === 'object' && findUnfinished(asRecord(draft[key.name]), key.type.keys);
    if (inner) return { ...inner, key: `${key.name}.${inner.key}` };
    const message = faultOf(key, draft);
    if (message) return { key: key.name, message };
  }
  return undefined;
}
