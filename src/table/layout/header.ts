import { isUnit } from '../cells/words';
import { isRule, looksCommented, type HeadRecord } from './head';
import type { Shape } from './shape';

/** Where the table starts, by index among the records of the head. */
export interface Start {
  header?: number;
  body: number;
  /** A choice that the file left open. */
  doubt?: 'numbers-as-names' | 'numbers-as-data' | 'numbers-above';
}

function isWord(row: HeadRecord, j: number): boolean {
  return row.kinds[j] === 'text' && !/^[<>≤≥~]\s*[-\d.]|^[-+]?inf(inity)?$|^#.*[!?]$/i.test(row.texts[j]);
}

function numbersIn(row: HeadRecord): string[] {
  return row.texts.filter((_, j) => row.kinds[j] === 'number');
}

function isWhole(text: string): boolean {
  return /^\d+$/.test(text);
}

/** Whether a line lacks just the cell above the row names. */
export function lacksCorner(row: HeadRecord, { width, filledWidth, rowNames }: Shape): boolean {
  const credible =
    rowNames === 'surely' || (rowNames === 'perhaps' && (row.width > 1 || /^\s*"/.test(row.record.text)));
  return credible && row.width === width - 1 && row.filledWidth < filledWidth;
}

/** Has words over most of the numeric columns. A title fills one cell, or too many. */
function couldName(head: readonly HeadRecord[], i: number, shape: Shape, blanks: boolean): boolean {
  const [row, { numeric, width, filledWidth }] = [head[i], shape];
  const { text } = row.record;
  if (isRule(text) || (looksCommented(text) && !/^\s*#\s*[,;|\t]/.test(text))) return false;
  if (row.filledWidth === 0 || !numbersIn(row).every(isWhole)) return false;
  const touches = head[i + 1]?.filledWidth !== 0;
  const shift = touches && lacksCorner(row, shape) ? 1 : 0;
  if (row.width + shift < filledWidth) {
    // Too few names directly above the data are a fault to report, not a title.
    return !blanks && touches && row.width > 1 && row.count('text') === row.width && !/[,;] /.test(text);
  }
  if ((blanks && row.width + shift !== width) || row.filledWidth + shift < Math.min(2, filledWidth)) return false;
  const columns = (numeric.length > 0 ? numeric : [...row.kinds.keys()]).map((j) => j - shift);
  const named = columns.filter((j) => j > 0 || (j === 0 && (row.kinds[0] !== 'empty' || columns.length === 1)));
  const words = named.filter((j) => isWord(row, j)).length;
  return words > 0 && words + row.count('missing', named) > named.length / 2;
}

function isUnitsRow(row: HeadRecord): boolean {
  const filled = row.texts.filter((text) => text !== '');
  return row.count('text') > 0 && filled.filter(isUnit).length > filled.length / 2;
}

/** Among the lines just above the data: the names, rather than a title, the names of groups, or the units. */
function bestNames(head: readonly HeadRecord[], candidates: number[], shape: Shape): number {
  const { width, filledWidth, rows } = shape;
  const startsQuoted = ({ record }: HeadRecord): boolean => /^\s*"/.test(record.text);
  const gap = head.slice(0, candidates.at(-1)).findLastIndex((row) => row.filledWidth === 0);
  const pool = candidates.filter((i) => i > gap).filter((i, at) => at === 0 || !isUnitsRow(head[i]));
  // Settings and titles above a table are as wide as it only when it has one or two columns.
  const narrow = filledWidth <= 2;
  const merit = (i: number): number => {
    const { texts, kinds, record } = head[i];
    const filled = texts.filter((text) => text !== '');
    const corner = lacksCorner(head[i], shape) ? 0.4 : kinds[0] !== 'empty' ? 0 : narrow ? 1 : 0.5;
    const isProse =
      /^\S.*, /.test(record.text) || filled[0].endsWith(':') || (rows.every(startsQuoted) && !startsQuoted(head[i]));
    const fit = Math.min(filled.length + corner, width) - Math.max(0, filled.length - width);
    return fit + new Set(filled).size / (2 * filled.length) - head[i].count('number') - (isProse ? 0.25 : 0);
  };
  return pool.reduce((best, i) => (merit(i) > merit(best) || (narrow && merit(i) === merit(best)) ? i : best));
}

/** A header that follows settings with numbers in them, such as "Rate,100". */
function laterHeader(head: readonly HeadRecord[], shape: Shape, first: number, headed: boolean): number | undefined {
  const { numeric, width, isSolid } = shape;
  const most = numeric.length === 1 && width > 1 ? 30 : 2;
  let solid = 0;
  for (let i = first; i < head.length && solid <= most; i++) {
    if (isSolid(head[i])) solid++;
    else if (head[i].width >= width && head[i].count('number') === 0 && numeric.every((j) => isWord(head[i], j))) {
      const apart = head[i - 1].filledWidth === 0 || (!headed && numeric.length > 1);
      const repeated = head.slice(0, first).some(({ record }) => record.text === head[i].record.text);
      const following = head.slice(i + 1, i + 3 * most + 3).filter(isSolid).length;
      if (apart && !repeated && following > solid) return i;
    }
  }
  return undefined;
}

/** Whether a first row of numbers, such as years or wavelengths, names the columns. */
function numbersName(row: HeadRecord, { rows, numeric }: Shape): 'yes' | 'perhaps' | 'no' {
  const others = rows.filter((other) => other !== row);
  const numbers = numbersIn(row);
  const quotedIn = ({ record, kinds }: HeadRecord): boolean[] =>
    record.fields.flatMap(({ raw }, j) => (j > 0 && kinds[j] === 'number' ? [raw.includes('"')] : []));
  const quoted = quotedIn(row);
  if (others.length === 0) return 'no';
  if (quoted.length > 1 && !quoted.includes(false) && !others.some((other) => quotedIn(other).includes(true)))
    return 'yes';
  if (!numbers.every(isWhole)) return 'no';
  if (numeric.some((j) => isWord(row, j))) return 'yes';
  const values = numbers.map(Number);
  const corner = row.kinds[0] === 'empty' && others.every((other) => other.kinds[0] !== 'empty');
  if (corner && values.every((value, i) => value === i)) return 'yes';
  if (values.length < 2 || values.some((value, i) => i > 0 && value <= values[i - 1])) return 'no';
  const even = values.every((value, i) => i === 0 || value - values[i - 1] === values[1] - values[0]);
  const columns = numeric.filter((j) => row.kinds[j] === 'number');
  const fractional = others.every((other) => columns.some((j) => !isWhole(other.texts[j])));
  const isYear = (text: string): boolean => /^(19|20)\d\d$/.test(text);
  const years = numbers.every(isYear) && !others.some((other) => columns.every((j) => isYear(other.texts[j])));
  if (corner || years || (even && fractional && (values.length > 2 || values[0] === 0))) return 'yes';
  return fractional && values.length > 2 ? 'perhaps' : 'no';
}

/** Finds the header and the first line under it. `wanted` is `format.header`. */
export function findStart(head: readonly HeadRecord[], shape: Shape, blanks: boolean, wanted?: boolean): Start {
  const namesAbove = (end: number): number[] => [...Array(end).keys()].filter((i) => couldName(head, i, shape, blanks));
  let first = head.findIndex(shape.isSolid);
  if (first < 0) {
    const header = wanted === false ? undefined : namesAbove(Math.min(head.length, 20)).at(0);
    return { header, body: (header ?? -1) + 1 };
  }
  let candidates = namesAbove(first);
  const later = wanted === false ? undefined : laterHeader(head, shape, first, candidates.length > 0);
  if (later !== undefined) {
    first = head.findIndex((row, i) => i > later && shape.isSolid(row));
    candidates = [later, ...namesAbove(first).filter((i) => i > later)];
  }
  if (candidates.length > 0 && wanted !== false) {
    const header = bestNames(head, candidates, shape);
    const units = candidates.findLast((i) => i > header && isUnitsRow(head[i]));
    return { header, body: (units ?? header) + 1, doubt: later === undefined ? undefined : 'numbers-above' };
  }
  const startsData = (row: HeadRecord): boolean =>
    !looksCommented(row.record.text) &&
    row.count('number', shape.numeric) + row.count('missing', shape.numeric) > 0 &&
    (row.count('text') === 0 || (row.width >= shape.width && !shape.numeric.some((j) => isWord(row, j))));
  const body = head.findIndex((row, i) => i === first || (startsData(row) && !isRule(row.record.text)));
  if (wanted === false) return { body };
  const verdict = numbersName(head[body], shape);
  if (wanted || verdict === 'yes')
    return { header: body, body: body + 1, doubt: wanted ? undefined : 'numbers-as-names' };
  return { body, doubt: verdict === 'perhaps' ? 'numbers-as-data' : undefined };
}
