import { commonWidth, looksCommented, spread, type HeadRecord } from './head';

/** What the data rows near the top of a file look like. */
export interface Shape {
  width: number;
  /** A sample of them. */
  rows: HeadRecord[];
  /** The columns that are mostly numbers. */
  numeric: number[];
  /** For each column, whether it is mostly text. */
  textual: boolean[];
  /** Whether a record has so many numbers in their places that it is surely data. */
  isSolid(record: HeadRecord): boolean;
}

export function shapeOf(head: readonly HeadRecord[]): Shape {
  const filled = head.filter(({ record }) => /\d|[０-９]/.test(record.text) || record.fields.at(-1)?.raw.match(/\d/));
  const uncommented = filled.filter(({ record }) => !looksCommented(record.text));
  const numbered = (records: HeadRecord[]): HeadRecord[] =>
    spread(records, 60).filter((record) => record.count('number') > 0);
  let sample = numbered(uncommented);
  // Where only commented lines hold numbers, "#" starts the label of each row.
  const labelled = sample.length === 0;
  if (labelled) sample = numbered(filled.filter(({ record }) => /^#[^\s#]/.test(record.text)));
  const width =
    sample.length > 0
      ? commonWidth(sample, (record) => Math.sqrt(record.count('number')))
      : commonWidth(spread(head, 60), (record) => record.filledWidth);
  const rows = sample.filter((record) => record.width === width);
  const [numbers, texts] = (['number', 'text'] as const).map((kind) =>
    Array.from({ length: width }, (_, j) => rows.reduce((sum, row) => sum + Number(row.kinds[j] === kind), 0)),
  );
  const textual = texts.map((count, j) => count > numbers[j]);
  const numeric = [...numbers.keys()].filter((j) => numbers[j] > 0 && !textual[j]);
  const usual = rows.map((row) => row.count('number', numeric)).sort((a, b) => a - b)[rows.length >> 1] ?? 1;
  const enough = Math.max(1, Math.min(usual, (numeric.length >> 1) + 1));
  const isSolid = (row: HeadRecord): boolean =>
    (labelled || !looksCommented(row.record.text)) &&
    row.width > (numeric.at(-1) ?? 0) &&
    row.filledWidth <= width &&
    row.count('number', numeric) >= enough;
  return { width, rows, numeric, textual, isSolid };
}
