import type { ColumnRole, Reading } from '../analysis/types';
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

const ROLE_NAMES: Partial<Record<ColumnRole['role'], string>> = { label: 'label', id: 'id', time: 'time' };

/** Each unused column with its reason, after its role where the reason does not name that. */
function unusedInWords({ unusedColumns, roles = [] }: Reading): string[] {
  return unusedColumns.slice(0, MOST_LISTED).map(({ name, reason }) => {
    const role = ROLE_NAMES[roles.find((column) => column.name === name)?.role ?? 'measurement'];
    const named = role === undefined || new RegExp(`\\b${role}`).test(reason);
    return `${quoted(name)} (${named ? '' : `${role}: `}${reason})`;
  });
}

/** How the file was read and all that was left out, as labelled lines. */
export function describeReading(reading: Reading): [label: string, text: string][] {
  const { format, unusedColumns, skippedLines, skippedLineCount, droppedLines, droppedRows } = reading;
  const lines: [string, string][] = [];
  if (format) lines.push(['Read as', describeFormat(format)]);
  if (reading.sortedBy !== undefined) lines.push(['Sorted by', quoted(reading.sortedBy)]);
  if (unusedColumns.length > 0) lines.push(['Columns not used', someOf(unusedInWords(reading), unusedColumns.length)]);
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
