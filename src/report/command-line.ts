import type { AnalysisKeys, Catalog, KeyDescriptor } from '../analysis/types';
import { flagName } from '../common/flag-name';
import type { Json } from '../common/note';

/** The command that repeats an analysis, quoted for a POSIX shell. */
export function commandLine(analysis: AnalysisKeys, catalog: Catalog): string {
  const file = String(analysis.file);
  const keys = catalog.tests.find(({ id }) => id === analysis.test)?.keys ?? [];
  const words = [
    'rankwise',
    String(analysis.test),
    file.startsWith('-') ? `./${file}` : file,
    ...flagsOf(analysis, keys),
  ];
  return words.map((word) => (/^[\w./:,=+-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`)).join(' ');
}

function flagsOf(values: AnalysisKeys, keys: KeyDescriptor[]): string[] {
  return keys.flatMap(({ name, type, default: fallback }) => {
    const value = values[name];
    if (value === undefined || value === null || value === fallback) return [];
    if (type.kind === 'object') return flagsOf(value as AnalysisKeys, type.keys);
    if (type.kind === 'flag' && fallback === false) return [flagName(name)];
    return spellings(type.kind, value).flatMap((text) => [flagName(name), text]);
  });
}

/** The value as a person would type it, once for each use of the flag; as JSON where that would be misread. */
function spellings(kind: KeyDescriptor['type']['kind'], value: Json): string[] {
  const items = (list: Json): Json[] => (Array.isArray(list) ? list : [list]);
  const joined = (list: Json, ...marks: string[]): string =>
    marks.length === 0
      ? String(list)
      : items(list)
          .map((item) => joined(item, ...marks.slice(1)))
          .join(marks[0]);
  const isPlain = (item: Json): boolean => /^[^,=[{\s]([^,=]*[^,=\s])?$/.test(String(item));
  switch (kind) {
    case 'matrix':
      return [joined(value, ';', ',')];
    case 'matrices':
      return items(value).map((matrix) => joined(matrix, ';', ','));
    case 'range':
      return [joined(value, ':')];
    case 'ranges':
      return [joined(value, ',', ':')];
    case 'filter': {
      const entries = Object.entries(value as AnalysisKeys);
      const plain = entries.every(([column, wanted]) => [column, ...items(wanted)].every(isPlain));
      return plain ? entries.map(([column, wanted]) => `${column}=${joined(wanted, ',')}`) : [JSON.stringify(value)];
    }
    case 'labels':
    case 'columns': {
      const misread = (item: Json): boolean => !isPlain(item) || typeof item === 'number';
      return [items(value).some(misread) ? JSON.stringify(items(value)) : joined(value, ',')];
    }
    case 'texts':
      return [items(value).every(isPlain) ? joined(value, ',') : JSON.stringify(value)];
    default:
      return [joined(value, ',')];
  }
}
