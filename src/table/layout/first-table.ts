import { looksCommented, type HeadRecord } from './head';

/** Fewer rows under a line of words, or rows with one number each, may be an instrument's settings. */
const [LEAST_ROWS, LEAST_NUMBERS] = [5, 2];

export interface FirstTable {
  /** The index of the empty line that ends it. */
  end: number;
  width: number;
  /** Its first and last line. */
  block: [number, number];
  /** It is not much shorter than what follows. */
  isMain: boolean;
}

/** The table at the top of a file, if an empty line and then another table's heading follow it. */
export function firstTableIn(head: readonly HeadRecord[]): FirstTable | undefined {
  const isRow = (row: HeadRecord): boolean => !looksCommented(row.record.text) && row.count('number') >= LEAST_NUMBERS;
  const start = head.findIndex(isRow);
  const { width } = head[start] ?? {};
  if (start < 1 || head[start - 1].width !== width || head[start - 1].count('text') < LEAST_NUMBERS) return undefined;
  const end = head.findIndex((row, i) => i > start && row.isEmpty);
  const rows = head.slice(start, Math.max(start, end)).filter((row) => row.width === width && isRow(row)).length;
  if (rows < LEAST_ROWS) return undefined;
  const rest = head.slice(end).filter((row) => !row.isEmpty);
  if (rest.length === 0 || rest[0].count('number') > 0) return undefined;
  const block: FirstTable['block'] = [head[start - 1].record.line, head[end - 1].record.line];
  return { end, width, block, isMain: 2 * rows >= rest.filter(isRow).length };
}
