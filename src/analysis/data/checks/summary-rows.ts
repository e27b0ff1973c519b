import type { Json } from '../../../common/note';
import { lazy } from '../../../engine/numeric/memo';
import { quantile } from '../../../engine/numeric/quantiles';
import { ascending } from '../../../engine/numeric/sort';
import { longSum } from '../../../engine/numeric/vector';
import { numbersOf, type Rows } from '../cells';
import type { Context } from '../context';
import type { RowFinding } from '../findings';

/** Rows of sums are added by hand, so longer tables are not searched. A few columns are enough to show one. */
const [SPREADSHEET_ROWS, CHECKED_COLUMNS] = [20_000, 8];
const MOST_SUMMARIES = 5;
/** The chance, at most, that rows of data would match so well. */
const COINCIDENCE = 1e-3;

/** The statistics that people put under a column, the telling ones first. */
const NAMES = ['sum', 'mean', 'SD', 'standard error', 'variance', 'count', 'median', 'minimum', 'maximum'] as const;
type Statistics = Record<(typeof NAMES)[number], number[]>;

/** Of the finite values. A column with fewer than four matches nothing. */
function statisticsOf(column: Float64Array): Statistics | undefined {
  const sorted = ascending(Number.isFinite(longSum(column)) ? column : column.filter(Number.isFinite));
  const [n, sum] = [sorted.length, longSum(sorted)];
  if (n < 4) return undefined;
  let squares = 0;
  for (let i = 0; i < n; i++) squares += (sorted[i] - sum / n) ** 2;
  const sd = Math.sqrt(squares / (n - 1));
  return {
    sum: [sum],
    mean: [sum / n],
    SD: [sd, Math.sqrt(squares / n)],
    'standard error': [sd / Math.sqrt(n)],
    variance: [sd * sd],
    count: [n],
    median: [quantile(sorted, 0.5)],
    minimum: [sorted[0]],
    maximum: [sorted[n - 1]],
  };
}

/** Half the place of a number's last digit. */
function roundingOf(value: number): number {
  const decimals = /\.(\d+)$/.exec(String(value))?.[1].length ?? 0;
  return Math.max(0.5001 * 10 ** -decimals, 1e-9 * Math.abs(value));
}

/** The statistic that each of the last rows equals in every column, if they all do and chance would not explain it. */
function summariesIn(columns: Float64Array[], start: number): string[] | undefined {
  // The first column nearly always settles it.
  const statistics = columns.map((column) => lazy(() => statisticsOf(column.subarray(0, start))));
  const names: string[] = [];
  let chance = 1;
  for (let row = start; row < columns[0].length; row++) {
    const equals = (name: keyof Statistics): boolean =>
      columns.every((column, j) =>
        statistics[j]()?.[name].some((value) => Math.abs(value - column[row]) <= roundingOf(column[row])),
      );
    const name = NAMES.find(equals);
    if (name === undefined || names.includes(name)) return undefined;
    names.push(name);
    // These are values that the data have anyway.
    if (['median', 'minimum', 'maximum'].includes(name)) continue;
    for (const [j, column] of columns.entries()) {
      const [[sd], [mean]] = [statistics[j]()?.SD ?? [], statistics[j]()?.mean ?? []];
      const isFar = Math.abs(column[row] - mean) > 3 * sd;
      if (sd > 0) chance *= Math.min(1, roundingOf(column[row]) / sd) * (isFar ? 1e-3 : 1);
    }
  }
  return chance < COINCIDENCE ? names : undefined;
}

/** Warns of last rows that equal the sum, mean or SD of the rows above, but have no label to say so. */
export function summaryRowFindings({ table, keys }: Context, rows: Rows, used: number[]): RowFinding[] {
  if (!table.layout || table.rows > SPREADSHEET_ROWS || !rows.includes(table.rows - 1)) return [];
  const columns = used.slice(0, CHECKED_COLUMNS).map((j) => numbersOf(table, j) as Float64Array);
  const isFilled = (row: number): boolean => columns.every((column) => Number.isFinite(column[row]));
  for (let start = Math.max(0, table.rows - MOST_SUMMARIES); start < table.rows; start++) {
    const names = isFilled(start) ? summariesIn(columns, start) : undefined;
    if (!names) continue;
    const lines = Array.from(table.lines.subarray(start));
    return [{ code: 'summary-row', lines, statistics: names, omit: [...(keys.omit ?? []), ...lines] as Json }];
  }
  return [];
}
