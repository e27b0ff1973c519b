import type { Reading } from '../analysis/types';
import { count, listed, plural, quoted } from '../common/words';

const MOST_LISTED = 12;

const DELIMITERS: Record<string, string> = {
  ',': 'separated by commas',
  ';': 'separated by semicolons',
  '|': 'separated by pipes',
  tab: 'separated by tabs',
  space: 'separated by spaces',
  aligned: 'aligned with spaces',
  none: 'one column',
};

/** Such as "UTF-8, separated by commas, decimal point, with a header". */
export function describeFormat({ encoding, delimiter, decimal, header }: NonNullable<Reading['format']>): string {
  return [
    encoding.replace(/^utf/i, 'UTF'),
    DELIMITERS[delimiter] ?? `separated by ${quoted(delimiter)}`,
    decimal === ',' ? 'decimal comma' : 'decimal point',
    header ? 'with a header' : 'no header',
  ].join(', ');
}

/** The first items of a list of `total`, with the rest counted. */
function someOf(items: string[], total: number): string {
  const shown = items.slice(0, MOST_LISTED);
  return listed(total > shown.length ? [...shown, `${count(total - shown.length)} more`] : shown);
}

/** How the file was read and all that was left out, as labelled lines. */
export function describeReading(reading: Reading): [label: string, text: string][] {
  const { format, unusedColumns, skippedLines, skippedLineCount, droppedLines, droppedRows } = reading;
  const lines: [string, string][] = [];
  if (format) lines.push(['Read as', describeFormat(format)]);
  if (unusedColumns.length > 0) {
    const columns = unusedColumns.map(({ name, reason }) => `${quoted(name)} (${reason})`);
    lines.push(['Columns not used', someOf(columns, columns.length)]);
  }
  if (skippedLineCount > 0) {
    const skipped = skippedLines.map(({ line, reason }) => `line ${line} (${reason})`);
    lines.push(['Skipped', someOf(skipped, skippedLineCount)]);
  }
  if (droppedRows > 0) {
    const place = `, on ${droppedRows === 1 ? 'line' : 'lines'} ${someOf(droppedLines.map(String), droppedRows)}`;
    lines.push(['Rows dropped', plural(droppedRows, 'row') + (droppedLines.length > 0 ? place : '')]);
  }
  return lines;
}
