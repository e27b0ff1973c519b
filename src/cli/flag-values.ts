import { conditionsOf, type Wish } from '../analysis/data/conditions';
import type { Field } from '../analysis/field-types';
import { flagName } from '../common/keys';
import { InputError } from '../common/input-error';
import type { Json } from '../common/note';

type Kind = Field['type']['kind'];

/** How each kind of value is typed, for `--help`. */
const placeholders: Record<Kind, string> = {
  choice: 'name',
  number: 'number',
  flag: 'true|false',
  vector: 'x,y,…',
  matrix: 'a,b;c,d',
  matrices: 'a,b;c,d',
  score: 'name',
  labels: 'column',
  columns: 'a,b,…',
  range: 'first:last',
  ranges: 'first:last,…',
  filter: 'column=value,…',
  levels: 'column=a,b,…',
  terms: 'a,b,a:b,…',
  weights: 'factor=a:1,b:-1,…',
  text: 'text',
  texts: 'a,b,…',
  object: 'json',
  objects: 'json',
};

export function placeholderOf(type: Field['type']): string {
  if (type.kind === 'number') return ['number', ...(type.words ?? []).map(({ value }) => value)].join('|');
  if (type.kind === 'labels' && type.several) return 'column,…';
  if (type.kind === 'ranges' && type.singles) return 'line,first:last,…';
  return (type.kind === 'text' ? type.names : undefined) ?? placeholders[type.kind];
}

/** The value that a flag's text stands for. A flag that may be repeated adds to `earlier`. */
export function flagValue({ name, type }: Field, text: string, earlier?: Json): Json {
  if (type.kind === 'number' && type.words?.some(({ value }) => value === text)) return text;
  const value = jsonIn(text, type.kind) ?? typedValue(type, text, name);
  if (type.kind === 'labels') {
    const columns = [type.several ? (earlier ?? []) : [], value].flat();
    return type.several && columns.length > 1 ? columns : columns[0];
  }
  if (earlier === undefined) return value;
  if (type.kind === 'levels' || type.kind === 'weights')
    return { ...(earlier as Record<string, Json>), ...(value as Record<string, Json>) };
  if (type.kind === 'filter') return mergeFilters(earlier as Record<string, Json>, value as Record<string, Json>);
  const adds = ['matrices', 'columns', 'texts', 'terms', 'ranges'].includes(type.kind);
  return adds ? [earlier, value].flat() : value;
}

/** JSON is accepted for any list, which is how a name with a comma in it is given. */
function jsonIn(text: string, kind: Kind): Json | undefined {
  if (kind === 'text' || !/^[[{]/.test(text)) return undefined;
  try {
    return JSON.parse(text) as Json;
  } catch {
    return undefined;
  }
}

function typedValue(type: Field['type'], text: string, key: string): Json {
  const { kind } = type;
  const refuse = (): never => {
    throw new InputError(`${flagName(key)} takes <${placeholderOf(type)}>, not "${text}".`, { key });
  };
  const split = (whole: string, mark: string): string[] => whole.split(mark).map((part) => part.trim());
  const number = (part: string): number =>
    part.trim() !== '' && Number.isFinite(Number(part)) ? Number(part) : refuse();
  const matrix = (): Json => split(text, ';').map((row) => split(row, ',').map(number));
  switch (kind) {
    case 'number':
      return number(text);
    case 'flag':
      return text === 'true' || (text === 'false' ? false : refuse());
    case 'vector':
      return split(text, ',').map(number);
    case 'matrix':
      return matrix();
    case 'matrices':
      return [matrix()];
    case 'range':
      return split(text, ':').map(number);
    case 'ranges':
      return split(text, ',').map((item) =>
        type.singles && !item.includes(':') ? number(item) : split(item, ':').map(number),
      );
    case 'score':
      return text.includes(',') ? split(text, ',') : text;
    case 'columns':
    case 'texts':
    case 'terms':
      return split(text, ',');
    case 'filter': {
      // The first "=" ends the name, so that a label such as "<5" may follow it.
      const [, column, operator, rest] =
        /^([^=]+?)([<>!]?=)(.*)$/s.exec(text) ?? /^(.+)([<>])(.+)$/s.exec(text) ?? refuse();
      if (operator === '=') return { [column.trim()]: split(rest, ',') };
      const bound = rest.trim() !== '' && Number.isFinite(Number(rest)) ? Number(rest) : rest.trim();
      return { [column.trim()]: { [operator]: operator === '!=' ? split(rest, ',') : bound } };
    }
    case 'levels': {
      const [, column, labels] = /^([^=]+)=(.+)$/s.exec(text) ?? refuse();
      return { [column.trim()]: split(labels, ',') };
    }
    case 'weights': {
      const [, factor, items] = /^([^=]+)=(.+)$/s.exec(text) ?? refuse();
      const weights = split(items, ',').map((item): [string, number] => {
        const [, level, weight] = /^(.+):([^:]+)$/s.exec(item) ?? refuse();
        return [level.trim(), number(weight)];
      });
      return { [factor.trim()]: Object.fromEntries(weights) };
    }
    case 'object':
    case 'objects':
      return refuse();
    default:
      return text;
  }
}

/** Values for one column add up, and so do its conditions. */
function mergeFilters(earlier: Record<string, Json>, later: Record<string, Json>): Json {
  const merged = new Map(Object.entries(earlier));
  for (const [column, wish] of Object.entries(later)) {
    const [before, added] = [merged.get(column) ?? {}, wish].map((each) => conditionsOf(each as Wish));
    const both: Record<string, Json> = { ...before, ...added };
    for (const operator of ['=', '!='] as const) {
      if (operator in both) both[operator] = [before[operator] ?? [], added[operator] ?? []].flat();
    }
    merged.set(column, Object.keys(both).join() === '=' ? both['='] : both);
  }
  return Object.fromEntries(merged);
}
