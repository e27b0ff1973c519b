import { isRule, looksCommented, type HeadRecord } from './head';
import { isUnitsRow, type Start } from './header';
import type { Shape } from './shape';

/** A header that is spread over several rows. */
export interface JoinedHeader {
  names: string[];
  /** The records that gave a part of a name. */
  rows: HeadRecord[];
  /** The index of the first record under all of them. */
  body: number;
}

const MOST_ROWS = 4;

/** A row's texts, with each carried on over the blanks to its right, as a merged cell spans them. */
function filledAcross(row: HeadRecord, lower: readonly HeadRecord[], width: number): string[] {
  let carried = '';
  return Array.from({ length: width }, (_, j) => {
    // pandas writes this where a cell of the header was blank.
    const text = (row.texts.at(j) ?? '').replace(/^Unnamed: \d+(_level_\d+)?$/, '');
    const hasPartBelow = lower.some((other) => (other.texts.at(j) ?? '') !== '');
    carried = text !== '' ? text : hasPartBelow ? carried : '';
    return hasPartBelow || text !== '' ? carried : '';
  });
}

/**
 * Completes the names that the main row of the header leaves blank or repeats, from the rows next to it. A name that
 * is already distinct stays as it is. Undefined if nothing changes.
 */
export function joinHeaderRows(head: readonly HeadRecord[], start: Start, shape: Shape): JoinedHeader | undefined {
  const { header } = start;
  const { width, numeric } = shape;
  if (header === undefined || head[header].width !== width) return undefined;
  const fits = (row: HeadRecord | undefined): row is HeadRecord =>
    row !== undefined && row.filledWidth <= width && !looksCommented(row.record.text) && !isRule(row.record.text);
  const namesValues = (row: HeadRecord | undefined): boolean => fits(row) && row.kinds[numeric.at(-1) ?? 0] === 'text';
  const namesGroups = (row: HeadRecord | undefined): boolean =>
    fits(row) && row.width >= width - 1 && !row.texts[0].endsWith(':') && numeric.some((j) => j > 0 && row.texts[j]);

  let [top, end] = [header, header + 1];
  while (header - top < MOST_ROWS && namesGroups(head[top - 1])) top--;
  while (end - header < MOST_ROWS && namesValues(head[end]) && head[end].count('number') === 0) end++;
  const levels = head
    .slice(top, end)
    .filter((row) => row === head[header] || !isUnitsRow(row) || isOnlyDifference(row));
  if (end - top < 2) return undefined;

  const parts = levels.map((row, i) => filledAcross(row, levels.slice(i + 1), width));
  const main = parts[levels.indexOf(head[header])];
  const uses = new Map<string, number>();
  for (const text of main) uses.set(text, (uses.get(text) ?? 0) + 1);
  const names = main.map((text, j) =>
    text !== '' && uses.get(text) === 1
      ? text
      : [...new Set(parts.map((part) => part[j]))].join(' ').trim().replace(/ +/g, ' '),
  );

  // pandas puts the names of its index on a row of their own, under the names of the columns.
  const next = head.at(end);
  const namesIndex =
    fits(next) &&
    next.count('text') > 0 &&
    next.count('text') === next.filledWidth &&
    !head[end + 1]?.kinds.slice(0, next.filledWidth).includes('empty') &&
    !shape.rows.some((row) => row.texts[0] === next.texts[0]) &&
    !/\d/.test(next.texts[0]) &&
    next.filledWidth < shape.filledWidth;
  if (namesIndex) next.texts.slice(0, next.filledWidth).forEach((text, j) => (names[j] = text));

  if (names.every((name, j) => name === head[header].texts[j])) return undefined;
  return { names, rows: namesIndex ? [...levels, next] : levels, body: Math.max(start.body, end + Number(namesIndex)) };

  /** Letters such as "m" and "s" pass for units, but may be all that tells the columns apart. */
  function isOnlyDifference(row: HeadRecord): boolean {
    const others = head.slice(top, end).filter((other) => other !== row);
    const distinct = (rows: HeadRecord[]): number =>
      new Set(numeric.map((j) => rows.map(({ texts }) => texts[j]).join())).size;
    return distinct([...others, row]) > distinct(others);
  }
}
