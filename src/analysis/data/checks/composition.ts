import { median, quantile } from '../../../engine/numeric/quantiles';
import { longSum, sum } from '../../../engine/numeric/vector';
import { namesOf } from '../cells';
import type { Context } from '../context';
import type { DesignFinding } from '../findings';

const JUDGED_ROWS = 200;
const LEAST_ROWS = 8;
/** In a wider file, only the columns in use are tried as the parts. */
const SEARCHED_COLUMNS = 100;
/** How far nine totals in ten may stray: against the total, and against the spread that unrelated parts would give it. */
const [OF_TOTAL, OF_SPREAD] = [0.02, 0.15];

interface Part {
  j: number;
  values: Float64Array;
  variance: number;
}

/** The columns that could be parts of a whole: they vary, and are never negative. */
function possibleParts({ roles }: Context, used: number[]): Part[] {
  const amounts = roles.cast.filter(({ column, min, max }) => column.kind === 'number' && min >= 0 && max > min);
  return amounts
    .filter(({ j }) => amounts.length <= SEARCHED_COLUMNS || used.includes(j))
    .map(({ j, numbers }) => {
      const values = numbers().slice(0, JUDGED_ROWS);
      const known = values.filter(Number.isFinite);
      const mean = longSum(known) / known.length;
      return { j, values, variance: longSum(known.map((value) => (value - mean) ** 2)) / known.length };
    });
}

/** The total of these parts and how far it strays, if it is the same in every row but for rounding. */
function constantTotal(parts: Part[]): { total: number; stray: number } | undefined {
  const spread = Math.sqrt(sum(parts.map(({ variance }) => variance)));
  const totalAt = (row: number): number => parts.reduce((total, { values }) => total + values[row], 0);
  // Most sets fail on their first rows, which spares the search adding up the rest.
  if ([1, 2, 3].every((row) => Math.abs(totalAt(row) - totalAt(row - 1)) > 2 * OF_SPREAD * spread)) return undefined;
  const totals = parts[0].values.map((_, row) => totalAt(row)).filter(Number.isFinite);
  if (totals.length < LEAST_ROWS) return undefined;
  const total = median(totals);
  const stray = strayOf(totals);
  // Where most rows are alike in every part, their total is too.
  const vary = parts.filter(({ values }) => strayOf(values.filter(Number.isFinite)) > stray).length >= 2;
  return vary && stray <= OF_TOTAL * total && stray <= OF_SPREAD * spread ? { total, stray } : undefined;
}

/** How far nine values in ten lie from their median, at most. */
function strayOf(values: Float64Array): number {
  const middle = median(values);
  return quantile(values.map((value) => Math.abs(value - middle)).sort(), 0.9);
}

/** The sets to try: the columns in use, alone or with one more, and each run of neighbours. */
function* candidateSets(parts: Part[], used: number[]): Generator<Part[]> {
  const inUse = parts.filter(({ j }) => used.includes(j));
  yield inUse;
  if (parts.length > SEARCHED_COLUMNS) return;
  for (const other of parts)
    if (!inUse.includes(other)) yield parts.filter((each) => each === other || inUse.includes(each));
  for (let from = 0; from < parts.length; from++)
    for (let to = from + 2; to <= parts.length; to++) yield parts.slice(from, to);
}

/** Shares that add up to a constant are correlated by that alone, also where some of them are not tested. */
export function compositionFindings(context: Context): DesignFinding[] {
  const { table, roles, choice, keys, needs } = context;
  if (!needs.relatesColumns || choice.minus.length > 0 || (keys.contrasts && keys.transform === 'log')) return [];
  const sets = choice.against.length > 0 ? [choice.columns, choice.against] : [choice.columns];
  const used = sets.flat();
  let best: { columns: number[]; total: number; stray: number } | undefined;
  for (const parts of candidateSets(possibleParts(context, used), used)) {
    const columns = parts.map(({ j }) => j);
    const found = columns.filter((j) => used.includes(j)).length >= 2 ? constantTotal(parts) : undefined;
    if (found && (!best || found.stray < best.stray)) best = { columns, ...found };
  }
  if (!best) return [];
  const { columns, total } = best;
  // Parts that all lie in one set say nothing of the other.
  if (!sets.every((set) => set.some((j) => columns.includes(j)))) return [];
  const hasRatios = columns.length > 2 && columns.every((j) => roles.cast[j].min > 0);
  const logRatios = hasRatios ? logRatioSets(columns, sets).map((set) => namesOf(table, set)) : undefined;
  return [
    {
      code: 'composition',
      parts: namesOf(table, columns),
      total,
      ...(logRatios && { logRatios: { columns: logRatios[0], ...(logRatios[1] && { against: logRatios[1] }) } }),
    },
  ];
}

/** The parts whose ratios to test. With two sets, one set's part stands against the ratios of all the others. */
function logRatioSets(parts: number[], sets: number[][]): number[][] {
  if (sets.length === 1) return [parts];
  const [fewer] = sets.map((set) => set.filter((j) => parts.includes(j))).sort((a, b) => a.length - b.length);
  return [parts.filter((j) => !fewer.includes(j)), fewer];
}
