import { median } from './quantiles';
import { ascending } from './sort';

/** A column in ascending order, with how many rows hold each value. */
export interface Tally {
  values: Float64Array;
  counts: Float64Array;
  n: number;
}

export function tallyOf(column: Float64Array): Tally {
  const sorted = ascending(column);
  const counts = new Float64Array(sorted.length);
  let last = -1;
  for (let i = 0; i < sorted.length; i++) {
    if (last < 0 || sorted[i] !== sorted[last]) sorted[++last] = sorted[i];
    counts[last]++;
  }
  return { values: sorted.subarray(0, last + 1), counts: counts.subarray(0, last + 1), n: column.length };
}

/** The value at a position from 0 among the rows in ascending order. */
function valueAt({ values, counts }: Tally, position: number): number {
  let i = 0;
  for (let seen = counts[0]; seen <= position; seen += counts[i]) i++;
  return values[i];
}

export function tallyMedian(tally: Tally): number {
  const middle = (tally.n - 1) / 2;
  return (valueAt(tally, Math.floor(middle)) + valueAt(tally, Math.ceil(middle))) / 2;
}

/** The width of the middle half of the rows, or of all of them where most share a value. */
export function tallyWidth(tally: Tally): number {
  const { values, n } = tally;
  const inner = valueAt(tally, Math.ceil(0.75 * (n - 1))) - valueAt(tally, Math.floor(0.25 * (n - 1)));
  return inner || values[values.length - 1] - values[0];
}

/** Two rows drawn at random share a value this often in a column of ratings or small counts. */
const TIED_PAIRS = 0.1;

export function isHeavilyTied({ counts, n }: Tally): boolean {
  return n >= 10 && counts.reduce((pairs, count) => pairs + count * (count - 1), 0) > TIED_PAIRS * n * (n - 1);
}

/** The median gap between neighbouring values: 1 for ratings. */
export function tallyStep({ values }: Tally): number {
  return values.length < 2 ? 0 : median(values.subarray(1).map((value, i) => value - values[i]));
}

/** The rows of several groups in one order. A value that two groups hold stands once for each. */
export interface PooledTally extends Tally {
  groups: Int32Array;
}

export function pooledTally(tallies: Tally[], firstGroup = 0): PooledTally {
  if (tallies.length === 1) return { ...tallies[0], groups: new Int32Array(tallies[0].values.length).fill(firstGroup) };
  const half = tallies.length >> 1;
  return merged(pooledTally(tallies.slice(0, half), firstGroup), pooledTally(tallies.slice(half), firstGroup + half));
}

/** `a` with `b` moved up by `shift`. `out` is an earlier result for the same two, whose memory is used again. */
export function merged(a: PooledTally, b: PooledTally, shift = 0, out?: PooledTally): PooledTally {
  const size = a.values.length + b.values.length;
  out ??= {
    values: new Float64Array(size),
    counts: new Float64Array(size),
    groups: new Int32Array(size),
    n: a.n + b.n,
  };
  for (let at = 0, i = 0, j = 0; at < size; at++) {
    const fromA = j === b.values.length || (i < a.values.length && a.values[i] <= b.values[j] + shift);
    const source = fromA ? a : b;
    const index = fromA ? i++ : j++;
    out.values[at] = source.values[index] + (fromA ? 0 : shift);
    out.counts[at] = source.counts[index];
    out.groups[at] = source.groups[index];
  }
  return out;
}

/** The index of the entry nearest to a value. */
export function nearestEntry({ values }: Tally, value: number): number {
  let [low, high] = [0, values.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (values[middle] <= value) low = middle;
    else high = middle;
  }
  return value - values[low] <= values[high] - value ? low : high;
}

/** The shares of the rows above, below and at a value. */
export function sharesAbout({ values, counts, n }: Tally, value: number): { up: number; down: number; same: number } {
  const rowsWhere = (sign: number): number =>
    counts.reduce((rows, count, i) => rows + (Math.sign(values[i] - value) === sign ? count : 0), 0);
  return { up: rowsWhere(1) / n, down: rowsWhere(-1) / n, same: rowsWhere(0) / n };
}

/** The chance that a row of `a` exceeds a row of `b`, with a tie counted as half. */
export function chanceOfExceeding(a: Tally, b: Tally): number {
  let [wins, below, j] = [0, 0, 0];
  for (let i = 0; i < a.values.length; i++) {
    while (j < b.values.length && b.values[j] < a.values[i]) below += b.counts[j++];
    wins += a.counts[i] * (below + (b.values[j] === a.values[i] ? b.counts[j] / 2 : 0));
  }
  return wins / (a.n * b.n);
}
