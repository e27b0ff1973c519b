import type { AnalysisKeys, Catalog, KeyDescriptor } from '../analysis/types';
import { flagName } from '../common/keys';
import { InputError } from '../common/input-error';
import type { Json } from '../common/note';
import { quoted } from '../common/words';
import { CONTROLS, printable, unicodeEscape } from './printable';
import { shells, type Shell } from './shells';

/** An argument: a text to pass as it is, or a value to pass as JSON. */
type Word = string | { json: Json };

/** The command that repeats an analysis. It throws if a name cannot be passed through that shell unchanged. */
export function commandLine(analysis: AnalysisKeys, catalog: Catalog, shell: Shell = shells.posix): string {
  const file = String(analysis.file);
  const keys = catalog.tests.find(({ id }) => id === analysis.test)?.keys ?? [];
  const words = [
    'rankwise',
    String(analysis.test),
    file.startsWith('-') ? `./${file}` : file,
    ...flagsOf(analysis, keys, shell),
  ];
  return words.map((word) => quoteWord(word, shell)).join(' ');
}

function quoteWord(word: Word, shell: Shell): string {
  if (typeof word !== 'string') return shell.quote(jsonFor(word.json, shell));
  if (shell.bare.test(word)) return word;
  // A POSIX shell drops the line break at the end of what printf gives it.
  if (!shell.unquotable?.test(word) && !word.endsWith('\n')) return shell.quote(word);
  throw new InputError(
    `${quoted(printable(word))} cannot be quoted for ${shell.name}. Save the analysis, and give that to "rankwise run".`,
  );
}

/** Where a shell's quotes are weak, the texts inside the JSON keep only characters that no shell acts on. */
function jsonFor(value: Json, { unquotable }: Shell): string {
  const escaped = unquotable ? /[^\w.,:=+\-\u00a1-\u1fff\u3001-\uffff]/g : /["\\]/g;
  return JSON.stringify(value).replace(/"(?:[^"\\]|\\.)*"/g, (literal) => {
    const text = JSON.parse(literal) as string;
    return `"${text.replace(escaped, unicodeEscape).replace(CONTROLS, unicodeEscape)}"`;
  });
}

function flagsOf(values: AnalysisKeys, keys: KeyDescriptor[], shell: Shell): Word[] {
  return keys.flatMap(({ name, type, default: fallback }) => {
    const value = values[name];
    if (value === undefined || value === null || value === fallback) return [];
    if (type.kind === 'object') return flagsOf(value as AnalysisKeys, type.keys, shell);
    if (type.kind === 'flag' && fallback === false) return [flagName(name)];
    return spellings(type.kind, value, shell).flatMap((word) => [flagName(name), word]);
  });
}

/** The value as a person would type it, once for each use of the flag; as JSON where that would be misread. */
function spellings(kind: KeyDescriptor['type']['kind'], value: Json, shell: Shell): Word[] {
  switch (kind) {
    case 'matrix':
      return [joined(value, ';', ',')];
    case 'matrices':
      return items(value).map((matrix) => joined(matrix, ';', ','));
    case 'range':
      return [joined(value, ':')];
    case 'ranges':
      return [joined(value, ',', ':')];
    case 'filter':
    case 'levels':
      return conditionWords(value as AnalysisKeys, shell) ?? [{ json: value }];
    case 'weights':
      return [{ json: value }];
    case 'terms':
      return [isPlainList(value, shell) && !items(value).some(Array.isArray) ? joined(value, ',') : { json: value }];
    case 'labels':
    case 'columns':
    case 'texts': {
      // Typed, a number would be taken for a name and not for a position.
      const isPosition = kind !== 'texts' && items(value).some((item) => typeof item === 'number');
      return [isPlainList(value, shell) && !isPosition ? joined(value, ',') : { json: items(value) }];
    }
    default:
      return [joined(value, ',')];
  }
}

/** Such as "site=north,south" and "age>30", if every condition reads back so. */
function conditionWords(where: AnalysisKeys, shell: Shell): string[] | undefined {
  const conditions = Object.entries(where).flatMap(([column, wanted]) => {
    const byOperator = typeof wanted === 'object' && wanted && !Array.isArray(wanted) ? wanted : { '=': wanted };
    return Object.entries(byOperator).map(([operator, value]) => ({ column, operator, value }));
  });
  const readsBack = conditions.every(
    ({ column, operator, value }) =>
      isPlainList(column, shell) &&
      !/[<>!]/.test(column) &&
      !shell.unquotable?.test(operator) &&
      (/^!?=$/.test(operator) ? isPlainList(value, shell) : typeof value === 'number'),
  );
  return readsBack
    ? conditions.map(({ column, operator, value }) => column + operator + joined(value, ','))
    : undefined;
}

function isPlainList(list: Json, { unquotable }: Shell): boolean {
  const isPlain = (text: string): boolean =>
    /^[^,=[{\s]([^,=]*[^,=\s])?$/.test(text) && text.search(CONTROLS) < 0 && !unquotable?.test(text);
  return items(list).length > 0 && items(list).map(String).every(isPlain);
}

function items(list: Json): Json[] {
  return Array.isArray(list) ? list : [list];
}

/** A nested list with one mark between the items of each level. */
function joined(list: Json, ...[mark, ...inner]: string[]): string {
  return mark === undefined
    ? String(list)
    : items(list)
        .map((item) => joined(item, ...inner))
        .join(mark);
}
