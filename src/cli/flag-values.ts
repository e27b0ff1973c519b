import type { Field } from '../analysis/field-types';
import { flagName } from '../common/flag-name';
import { InputError } from '../common/input-error';
import type { Json } from '../common/note';

type Kind = Field['type']['kind'];

/** How each kind of value is typed, for `--help`. */
export const placeholders: Record<Kind, string> = {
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
  text: 'text',
  texts: 'a,b,…',
  object: 'json',
  objects: 'json',
};

/** The value that a flag's text stands for. A flag that may be repeated adds to `earlier`. */
export function flagValue({ name, type }: Field, text: string, earlier?: Json): Json {
  const value = jsonIn(text, type.kind) ?? typedValue(type.kind, text, name);
  if (earlier === undefined) return type.kind === 'labels' && Array.isArray(value) ? value[0] : value;
  if (type.kind === 'filter') return mergeFilters(earlier as Record<string, Json>, value as Record<string, Json>);
  const adds = ['matrices', 'columns', 'texts', 'ranges'].includes(type.kind);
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

function typedValue(kind: Kind, text: string, key: string): Json {
  const refuse = (): never => {
    throw new InputError(`${flagName(key)} takes <${placeholders[kind]}>, not "${text}".`, { key });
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
      return split(text, ',').map((range) => split(range, ':').map(number));
    case 'score':
      return text.includes(',') ? split(text, ',') : text;
    case 'columns':
    case 'texts':
      return split(text, ',');
    case 'filter': {
      const at = text.indexOf('=');
      return at > 0 ? { [text.slice(0, at).trim()]: split(text.slice(at + 1), ',') } : refuse();
    }
    case 'object':
    case 'objects':
      return refuse();
    default:
      return text;
  }
}

function mergeFilters(earlier: Record<string, Json>, later: Record<string, Json>): Json {
  const merged = new Map(Object.entries(earlier));
  for (const [column, values] of Object.entries(later)) merged.set(column, [merged.get(column) ?? [], values].flat());
  return Object.fromEntries(merged);
}
