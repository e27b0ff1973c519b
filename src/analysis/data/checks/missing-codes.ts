import type { Json } from '../../../common/note';
import { spacedIndices } from '../../../engine/numeric/sample';
import { namesOf, slotsOf, type Rows } from '../cells';
import { hasBounds } from '../conditions';
import { numberColumns, type Context } from '../context';
import type { ColumnFinding } from '../findings';
import type { DataKeys } from '../types';

/** A code too rare to show among this many cells cannot move a rank test. */
const SEARCHED_CELLS = 50_000;

/** The numbers with which instruments and surveys write "no value". */
const CODES = new Set([
  -1,
  -9,
  ...[99, 999, 9999, 99_999, 999_999, 9_999_999, 99.9, 99.99, 999.9, 999.99, 9999.9, 9999.99].flatMap((x) => [x, -x]),
  ...[777, 7777, 888, 8888, 997, 998, 9997, 9998, 32_767, 32_768, 1e20, 1e30, 9.9e37, 1e99].flatMap((x) => [x, -x]),
]);

/** The codes in a column that lie far beyond its other values, or below zero where none of those do. */
function farCodes(values: Float64Array): number[] {
  const codes = new Set<number>();
  let min = Infinity;
  let max = -Infinity;
  let others = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if ((value === -1 || value <= -9 || value >= 99) && CODES.has(value)) codes.add(value);
    else if (!Number.isNaN(value)) {
      if (value < min) min = value;
      if (value > max) max = value;
      others++;
    }
  }
  if (others < 5) return [];
  // Among other numbers below zero, or beside a zero, −1 is a value like them.
  if (min <= 0) codes.delete(-1);
  const isFar = (code: number): boolean =>
    Math.max(code - max, min - code) > (Math.abs(code) < 100 ? 2 : 1) * (max - min);
  return [...codes].filter((code) => isFar(code) || (code <= -99 && min >= 0));
}

function alsoMissing({ format = {} }: DataKeys, codes: string[]): Record<string, Json> {
  return { ...format, missing: [...(format.missing ?? []), ...codes] } as Record<string, Json>;
}

/** Warns of numbers such as −999 that probably stand for a missing value. */
export function sentinelFindings({ table, choice, keys }: Context, rows: Rows): ColumnFinding[] {
  const tested = numberColumns(choice);
  const bounded = choice.filters.filter(({ conditions }) => hasBounds(conditions)).map(({ column }) => column);
  const used = [...new Set([...tested, ...bounded.filter((j) => table.columns[j].kind === 'number')])];
  const width = table.wanted.numbers.length;
  const searched = spacedIndices(rows.length, Math.max(50, Math.ceil(SEARCHED_CELLS / used.length)));
  const values = new Float64Array(searched.length);
  const found = slotsOf(table, used).flatMap((slot, at) => {
    for (let i = 0; i < values.length; i++) values[i] = table.values[rows[searched[i]] * width + slot];
    const codes = farCodes(values);
    return codes.length > 0 ? [{ j: used[at], codes, row: rows[searched[values.indexOf(codes[0])]] }] : [];
  });
  if (found.length === 0) return [];
  const codes = [...new Set(found.flatMap((each) => each.codes))].map(String);
  const columns = found.map(({ j }) => j);
  return [
    {
      code: 'sentinel',
      codes,
      columns: namesOf(table, columns),
      place: { unit: table.layout ? 'line' : 'row', number: table.lines[found[0].row] },
      inFilter: !columns.some((j) => tested.includes(j)),
      format: alsoMissing(keys, codes),
    },
  ];
}

/** Warns where "NA" left rows without a label among codes in which it could be Namibia or North America. */
export function naLabelFindings({ table, keys }: Context, dropped: Rows, j: number): ColumnFinding[] {
  if (dropped.length === 0) return [];
  const { name, cells } = table.columns[j];
  const codes = table.codes.get(j);
  const others = [...new Set(cells.map(({ text }) => text))].filter((text) => text !== 'NA' && text !== '');
  const isCode = (text: string): boolean => /^[A-Z]{2}$|^(EMEA|APAC|LATAM|APJ|ROW|EUW|EUNE)$/.test(text);
  if (!codes || others.length === 0 || others.filter(isCode).length < 0.75 * others.length) return [];
  const lost = dropped.filter((row) => cells[codes[row]]?.text === 'NA').length;
  if (lost === 0 || [keys.where?.[name]].flat().includes('NA') || keys.format?.missing?.includes('NA')) return [];
  const where = { ...keys.where, [name]: [...others, 'NA'] } as Json;
  return [{ code: 'na-label', column: name, rows: lost, example: others[0], where, format: alsoMissing(keys, ['NA']) }];
}
