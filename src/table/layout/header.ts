import { isUnit } from '../cells/words';
import { isRule, isWhole, isWord, looksCommented, type HeadRecord } from './head';
import { numbersAreNames } from './numeric-names';
import type { Shape } from './shape';

/** Where the table starts, by index among the records of the head. */
export interface Start {
  header?: number;
  body: number;
  /** A choice that the file left open. */
  doubt?: 'numbers-as-names' | 'numbers-surely-names' | 'numbers-as-data' | 'numbers-above';
}

/** Whether a line lacks just the cell above the row names. */
export function lacksCorner(row: HeadRecord, { width, filledWidth, rowNames }: Shape): boolean {
  const credible =
    rowNames === 'surely' || (rowNames === 'perhaps' && (row.width > 1 || /^\s*"/.test(row.record.text)));
  return credible && row.width === width - 1 && row.filledWidth < filledWidth;
}

/** Whether line `i` could be the header: it has words over most numeric columns, where a title has one cell or too many. */
function couldName(head: readonly HeadRecord[], i: number, shape: Shape, blanks: boolean): boolean {
  const [row, { numeric, width, filledWidth }] = [head[i], shape];
  const { text } = row.record;
  if (isRule(text) || (looksCommented(text) && !/^\s*#\s*[,;|\t]/.test(text))) return false;
  if (row.isEmpty || !row.numbers.every(isWhole)) return false;
  const touches = head[i + 1]?.filledWidth !== 0;
  const shift = touches && lacksCorner(row, shape) ? 1 : 0;
  if (row.width + shift < filledWidth) {
    // A short line of words just above the data is taken as the header, so that its missing names are reported.
    return !blanks && touches && row.width > 1 && row.count('text') === row.width && !/[,;] /.test(text);
  }
  if ((blanks && row.width + shift !== width) || row.filledWidth + shift < Math.min(2, filledWidth)) return false;
  const columns = (numeric.length > 0 ? numeric : [...row.kinds.keys()]).map((j) => j - shift);
  const named = columns.filter((j) => j > 0 || (j === 0 && (row.kinds[0] !== 'empty' || columns.length === 1)));
  const words = named.filter((j) => isWord(row, j)).length;
  const allUnits = row.texts.every((text) => text === '' || isUnit(text));
  return words > 0 && (allUnits || words + row.count('missing', named) > named.length / 2);
}

export function isUnitsRow(row: HeadRecord): boolean {
  const filled = row.texts.filter((text) => text !== '');
  return row.count('text') > 0 && filled.filter(isUnit).length >= filled.length / 2;
}

/** Picks the line of column names from the candidates, which may include a title, names of groups and units. */
function bestNames(head: readonly HeadRecord[], candidates: number[], shape: Shape): number {
  const { width, filledWidth, rows } = shape;
  const startsQuoted = ({ record }: HeadRecord): boolean => /^\s*"/.test(record.text);
  const gap = head.slice(0, candidates.at(-1)).findLastIndex((row) => row.isEmpty);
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
      const apart = head[i - 1].isEmpty || (!headed && numeric.length > 1);
      const repeated = head.slice(0, first).some(({ record }) => record.text === head[i].record.text);
      const following = head.slice(i + 1, i + 3 * most + 3).filter(isSolid).length;
      if (apart && !repeated && following > solid) return i;
    }
  }
  return undefined;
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
    // Under the names of groups, which repeat or span columns, a row of doses or times completes the names.
    const spans = new Set(shape.numeric.map((j) => head[header].texts[j])).size <= shape.numeric.length / 2 + 1;
    if (
      spans &&
      shape.numeric.length > 2 &&
      header === first - 1 &&
      numbersAreNames(head[first], shape) === 'certain'
    ) {
      return { header: first, body: first + 1, doubt: 'numbers-surely-names' };
    }
    const units = candidates.findLast((i) => i > header && isUnitsRow(head[i]));
    return { header, body: (units ?? header) + 1, doubt: later === undefined ? undefined : 'numbers-above' };
  }
  const startsData = (row: HeadRecord): boolean =>
    !looksCommented(row.record.text) &&
    row.count('number', shape.numeric) + row.count('missing', shape.numeric) > 0 &&
    (row.count('text') === 0 || (row.width >= shape.width && !shape.numeric.some((j) => isWord(row, j))));
  const body = head.findIndex((row, i) => i === first || (startsData(row) && !isRule(row.record.text)));
  if (wanted === false) return { body };
  const verdict = numbersAreNames(head[body], shape);
  if (wanted) return { header: body, body: body + 1 };
  if (verdict === 'certain') return { header: body, body: body + 1, doubt: 'numbers-surely-names' };
  if (verdict === 'likely') return { header: body, body: body + 1, doubt: 'numbers-as-names' };
  const above = head[body - 1];
  if (above?.count('number') >= Math.max(2, shape.numeric.length) && !looksCommented(above.record.text))
    return { body, doubt: 'numbers-above' };
  return { body, doubt: verdict === 'perhaps' ? 'numbers-as-data' : undefined };
}
