import { median, typicalDeviation } from '../../../engine/numeric/quantiles';
import { columnsOf, thinned, type Sample } from '../../../engine/numeric/sample';
import { longDot } from '../../../engine/numeric/vector';

/** Columns with Σ weight · value the same in every row. */
export interface Relation {
  columns: number[];
  weights: number[];
}

const SEARCHED_ROWS = 400;
/** What the other columns leave of a column, as a share of its size: rounding error in a double, and in a file. */
const [EXACT, ROUNDED] = [3e-6, 0.03];
/** Rounding can be told from a close fit only with this many more rows than columns. */
const SPARE_ROWS = 12;

/** The place of the last digit that a column is written to; 0 if it has many. */
function roundingUnit(values: Float64Array): number {
  for (let scale = 1; scale <= 1e8; scale *= 10) {
    if (values.every((value) => Math.abs(value * scale - Math.round(value * scale)) < 1e-6)) return 1 / scale;
  }
  return 0;
}

/** Each row less a central one, at length 1 on robust scales, so that one wild row cannot pass for a relation. */
function directionsOf(columns: Float64Array[]): { directions: Float64Array[]; scales: number[] } {
  const centers = columns.map(median);
  const scales = columns.map((column, j) => typicalDeviation(column, centers[j]) || 1);
  const reach = (from: number[]): Float64Array => {
    const squares = new Float64Array(columns[0].length);
    for (const [j, column] of columns.entries())
      for (let i = 0; i < squares.length; i++) squares[i] += ((column[i] - from[j]) / scales[j]) ** 2;
    return squares.map(Math.sqrt);
  };
  const fromCenter = reach(centers);
  const central = fromCenter.indexOf(Math.min(...fromCenter));
  const lengths = reach(columns.map((column) => column[central]));
  return {
    directions: columns.map((column, j) =>
      column.map((value, i) => (value - column[central]) / scales[j] / Math.max(1, lengths[i])),
    ),
    scales,
  };
}

/** Whether the weighted sum stays within `slack` of one value, in every row. */
function holdsIn({ values, n, k }: Sample, { columns, weights }: Relation, slack: number): boolean {
  let [low, high] = [-Infinity, Infinity];
  for (let i = 0; i < n && low <= high; i++) {
    let [sum, size] = [0, 0];
    for (let at = 0; at < columns.length; at++) {
      const term = weights[at] * values[i * k + columns[at]];
      sum += term;
      size += Math.abs(term - weights[at] * values[columns[at]]);
    }
    const error = slack + 10 * EXACT * size;
    [low, high] = [Math.max(low, sum - error), Math.min(high, sum + error)];
  }
  return low <= high;
}

/** The first linear relation among the columns that holds in every row, exactly or but for the file's rounding. */
export function firstRelation(sample: Sample, among: number[]): Relation | undefined {
  const all = columnsOf(thinned(sample, SEARCHED_ROWS));
  const { directions, scales } = directionsOf(among.map((j) => all[j]));
  // Gram–Schmidt, which keeps for each new axis the mix of columns that makes it.
  const axes: { axis: Float64Array; mix: Float64Array }[] = [];
  for (const [at, axis] of directions.entries()) {
    const size = Math.sqrt(longDot(axis, axis));
    if (size === 0) continue;
    const mix = new Float64Array(among.length);
    mix[at] = 1;
    for (const earlier of axes) {
      const share = longDot(axis, earlier.axis);
      for (let i = 0; i < axis.length; i++) axis[i] -= share * earlier.axis[i];
      for (let h = 0; h < at; h++) mix[h] -= share * earlier.mix[h];
    }
    const left = Math.sqrt(longDot(axis, axis));
    const isExact = left < EXACT * size;
    if (isExact || (left < ROUNDED * size && sample.n >= among.length + SPARE_ROWS)) {
      const involved = [...mix.keys()].filter(
        (h) => Math.abs(mix[h]) > (isExact ? 10 * EXACT : Math.min(0.02, left / size)),
      );
      const relation = {
        columns: involved.map((h) => among[h]),
        weights: involved.map((h) => (mix[h] / scales[h]) * scales[at]),
      };
      const { columns, weights } = relation;
      // Half a last digit for each column, and some more for the error of the fitted weights.
      const slack = columns.reduce((sum, j, h) => sum + 0.75 * Math.abs(weights[h]) * roundingUnit(all[j]), 0);
      // Two readings of one thing may agree to their last digit, and their difference is still data.
      const isPair = columns.length === 2 && Math.abs(weights[0] + 1) < 0.1;
      if (columns.length > 1 && (isExact || !isPair) && holdsIn(sample, relation, isExact ? EXACT * scales[at] : slack))
        return relation;
      if (isExact) continue;
    }
    axes.push({ axis: axis.map((value) => value / left), mix: mix.map((value) => value / left) });
  }
  return undefined;
}
