import { isSurelyFlagged, withoutFlag } from '../cells/flags';
import { commonWidth, evenlySpaced, isRule, looksCommented, type HeadRecord } from './head';

/** What the data rows near the top of a file look like. */
export interface Shape {
  width: number;
  /** The columns up to the last that is usually filled. */
  filledWidth: number;
  /** How well the first column would serve as row names, which R and pandas leave without a header. */
  rowNames: 'surely' | 'perhaps' | 'no';
  /** A sample of them. */
  rows: HeadRecord[];
  /** The columns that are mostly numbers. */
  numeric: number[];
  /** For each column, whether it is mostly text. */
  textual: boolean[];
  /** Whether a record has so many numbers in their places that it is surely data. */
  isSolid(record: HeadRecord): boolean;
}

const LEAST_ROWS_OF_WORDS = 5;

function rowNamesIn(rows: readonly HeadRecord[], textual: boolean): Shape['rowNames'] {
  const names = rows.filter((row) => textual || row.kinds[0] === 'number').map((row) => row.texts[0]);
  if (names.length === 0 || new Set(names).size < names.length) return 'no';
  const isQuoted = ({ record }: HeadRecord, j: number): boolean => record.fields[j].raw.includes('"');
  const quotedAlone =
    rows.every((row) => isQuoted(row, 0)) &&
    rows.some((row) => row.kinds.some((kind, j) => kind === 'number' && !isQuoted(row, j)));
  if (textual) return quotedAlone ? 'surely' : 'perhaps';
  if (!names.every((name) => (quotedAlone ? /^\d+(\.\d+)?$/ : /^\d+$/).test(name))) return 'no';
  const rising = names.every((name, i) => i === 0 || Number(name) > Number(names[i - 1]));
  return rising && (quotedAlone || Number(names[0]) <= 1) ? 'surely' : 'perhaps';
}

/** A table without any number, such as answers in words. Unlike prose, nearly all its lines have one width. */
function shapeOfWords(head: readonly HeadRecord[], width: number): Shape | undefined {
  const lines = head.filter(({ record, isEmpty }) => !isEmpty && !looksCommented(record.text) && !isRule(record.text));
  const rows = lines.filter((row) => row.width === width);
  if (width < 2 || rows.length < Math.max(LEAST_ROWS_OF_WORDS, 0.8 * lines.length)) return undefined;
  const sample = evenlySpaced(rows, 40);
  const textual = Array.from({ length: width }, (_, j) => sample.some((row) => row.kinds[j] === 'text'));
  return {
    width,
    filledWidth: textual.lastIndexOf(true) + 1,
    rowNames: 'no',
    rows: sample,
    numeric: [],
    textual,
    isSolid: () => false,
  };
}

export function tableShapeOf(head: readonly HeadRecord[]): Shape {
  const filled = head.filter(({ record }) => record.fields.some(({ raw }) => /[\d０-９]/.test(raw)));
  const uncommented = filled.filter(({ record }) => !looksCommented(record.text));
  const numbered = (records: HeadRecord[]): HeadRecord[] =>
    [...records.slice(0, 4), ...evenlySpaced(records.slice(4), 36)].filter((record) => record.count('number') > 0);
  let sample = numbered(uncommented);
  // Where only commented lines hold numbers, "#" starts the label of each row.
  const labelled = sample.length === 0;
  if (labelled) sample = numbered(filled.filter(({ record }) => /^#[^\s#]/.test(record.text)));
  const width =
    sample.length > 0
      ? commonWidth(sample, (record) => record.count('number'))
      : commonWidth(evenlySpaced(head, 60), (record) => record.filledWidth);
  const ofWords = sample.length === 0 ? shapeOfWords(head, width) : undefined;
  if (ofWords) return ofWords;
  const rows = sample.filter((record) => record.width === width);
  const [numbers, texts] = (['number', 'text'] as const).map((kind) =>
    Array.from({ length: width }, (_, j) => rows.reduce((sum, row) => sum + Number(row.kinds[j] === kind), 0)),
  );
  // Once a column mixes plain and flagged figures, all flagged cells are figures, even a whole column of them.
  const flaggedIn = (j: number, test: (text: string) => unknown): number =>
    texts[j] === 0 ? 0 : rows.filter((row) => row.kinds[j] === 'text' && test(row.texts[j])).length;
  if (numbers.some((count, j) => count > 1 && flaggedIn(j, isSurelyFlagged) > 0)) {
    for (const j of numbers.keys()) {
      const flagged = flaggedIn(j, withoutFlag);
      [numbers[j], texts[j]] = [numbers[j] + flagged, texts[j] - flagged];
    }
  }
  const textual = texts.map((count, j) => count > numbers[j]);
  const numeric = [...numbers.keys()].filter((j) => numbers[j] > 0 && !textual[j]);
  const usual = rows.map((row) => row.count('number', numeric)).sort((a, b) => a - b)[rows.length >> 1] ?? 1;
  const enough = Math.max(1, Math.min(usual, (numeric.length >> 1) + 1));
  const isSolid = (row: HeadRecord): boolean =>
    (labelled || !looksCommented(row.record.text)) &&
    row.width > (numeric.at(-1) ?? 0) &&
    row.filledWidth <= width &&
    row.count('number', numeric) >= enough;
  const isFilled = (j: number): boolean => rows.filter((row) => row.kinds[j] !== 'empty').length > rows.length / 2;
  const filledWidth = textual.findLastIndex((_, j) => isFilled(j)) + 1;
  return { width, filledWidth, rowNames: rowNamesIn(rows, textual[0]), rows, numeric, textual, isSolid };
}
