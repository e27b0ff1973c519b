import { mayNameStatistic, namesSummary, summarisedGroup } from '../cells/summary-words';
import { isRule, looksCommented, type HeadRecord } from './head';
import type { Shape } from './shape';

/** Labels stand among the first columns. */
const SEARCHED_COLUMNS = 12;
/** Blocks of two rows leave half the cells blank, and a few blocks may have one row. */
const LEAST_BLANK_SHARE = 0.4;

/** The rows of the first table in the head, without its summaries. */
function dataRows(body: readonly HeadRecord[], { numeric }: Shape): HeadRecord[] {
  const isSummary = (text: string): boolean => namesSummary(text) || summarisedGroup(text) !== undefined;
  const rows = body.filter(({ record, isEmpty }) => !isEmpty && !looksCommented(record.text) && !isRule(record.text));
  const end = rows.findLastIndex((row) => row.count('number', numeric) > 0) + 1;
  let inSummary = false;
  return rows.slice(0, end).filter(({ texts }) => {
    const labels = texts.slice(0, SEARCHED_COLUMNS);
    inSummary = labels.some((text) => isSummary(text) || (inSummary && mayNameStatistic(text)));
    return !inSummary;
  });
}

/** Whether the filled cells of column `j` each start a block, inside the blocks of the `outer` columns. */
function startsBlocks(rows: readonly HeadRecord[], j: number, outer: readonly number[], shape: Shape): boolean {
  const filled = (row: HeadRecord, at: number): boolean => (row.texts.at(at) ?? '') !== '';
  const starts = [...rows.keys()].filter((i) => filled(rows[i], j));
  const firstWithValues = rows.findIndex((row) => row.filledWidth > j + 1 || filled(row, j));
  if (starts[0] !== firstWithValues || starts.length > (1 - LEAST_BLANK_SHARE) * rows.length) return false;
  if (rows.some((row) => outer.some((at) => filled(row, at)) && !filled(row, j) && row.filledWidth > j)) return false;

  const lengths = starts.slice(1).map((start, i) => start - starts[i]);
  const regular = lengths.length > 1 && lengths.every((length) => length === lengths[0]);
  const leading = rows.every((row) => row.texts.slice(0, j).every((text, at) => text === '' || outer.includes(at)));
  const keys = starts.map((start) => {
    const block = rows.findLastIndex((row, i) => i <= start && outer.some((at) => filled(row, at)));
    return `${block} ${rows[start].texts[j]}`;
  });
  const distinct = new Set(keys).size === keys.length;

  if (starts.some((start) => rows[start].kinds[j] === 'text')) {
    // Remarks are sparse too, but they stand last, and fall on any row.
    const beforeValues = j < (shape.numeric.at(-1) ?? 0);
    const even = starts.length > 1 && lengths.every((length) => Math.abs(length - rows.length / starts.length) < 1);
    if (!beforeValues) return even && distinct;
    return regular || (distinct && (leading || (starts.length > 1 && !lengths.includes(1))));
  }
  // A sparse measurement must never be filled in, so numbers have to rise through the first columns, as doses or ids do.
  const values = starts.map((start) => Number(rows[start].texts[j].replace(',', '.')));
  const rising = values.every(
    (value, i) => i === 0 || value > values[i - 1] || keys[i].split(' ')[0] !== keys[i - 1].split(' ')[0],
  );
  const whole = values.every(Number.isInteger) && !lengths.includes(1);
  return leading && rising && starts.length > 1 && (regular || whole) && j < (shape.numeric.at(-1) ?? 0);
}

/** The columns whose labels are written once per block, as merged cells and pivot tables leave them. */
export function mergedColumns(body: readonly HeadRecord[], shape: Shape): number[] {
  const searched = [...Array(Math.min(shape.width, SEARCHED_COLUMNS)).keys()];
  const sparse = searched.filter((j) => shape.rows.some((row) => row.kinds[j] === 'empty'));
  if (sparse.length === 0 || shape.filledWidth < 2) return [];
  const rows = dataRows(body, shape);
  const merged: number[] = [];
  for (const j of rows.length < 4 ? [] : sparse) if (startsBlocks(rows, j, merged, shape)) merged.push(j);
  return merged;
}
