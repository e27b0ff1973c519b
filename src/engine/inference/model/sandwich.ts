// The bias-reduced sandwich of Bell and McCaffrey (2002), Survey Methodology, with Satterthwaite's degrees of freedom.
//
// Z_c is a cluster's rows of the design in an orthonormal basis, and A_c is some columns of Z_c(I − Z_c′Z_c)^−½.
// The degrees of freedom come from P, whose blocks are P_ce = δ_ce·A_c′A_c − G_c′G_e with G_c = Z_c′A_c. It is never
// formed: ‖P‖² = ‖ΣG_cG_c′‖² + Σ(‖P_cc‖² − ‖G_c′G_c‖²).

import { sortedByCode } from '../../numeric/labels';
import type { Sample } from '../../numeric/sample';
import { divideByRoot } from '../../numeric/triangular';
import { longDot, sum, times } from '../../numeric/vector';
import { featuresOf } from './cells';
import { runKernel, type KernelInputs } from './cluster-kernel';
import { designInputs } from './clusters';
import { CONSTANT, type Basis } from './design-matrix';
import type { LinearModel, Stratum } from './linear-model';

/** The sandwich misses what one cluster alone decides. Past this share of a variance, it is of no use. */
export const MOST_UNREPLICATED = 0.45;
/** Clusters with less leverage than this come by the hundred in any estimate, so only their number matters to its df. */
const SLIGHT_LEVERAGE = 0.01;

/** `count` columns of a basis, from column `first` on. */
interface Span {
  basis: Basis;
  stratum: Stratum;
  first: number;
  count: number;
}

/** Of a symmetric matrix. */
export interface Moments {
  trace: number;
  squaredNorm: number;
}

/** The residuals of one stage of a fit. */
export interface StageResiduals extends Pick<Span, 'basis' | 'stratum'> {
  residuals: Sample;
}

/** Satterthwaite's degrees of freedom of a direction t, and the part of ‖t‖² that single clusters decide. */
export type FreedomOf = (direction: Float64Array) => { df: number; unreplicated: number };

/** V = ΣU_cU_c′ and P. U_c is A_c′R_c, and R is the weighted scores less Z times their `coordinates`. */
export function termSandwich(
  model: LinearModel,
  span: Span,
  scores: Sample,
  coordinates: Float64Array,
): { variance: Moments; freedom: Moments } {
  const [{ count }, size] = [model.clusters(), span.count * scores.k];
  const { fixed, given } = inputsOf(model, span);
  const area = runKernel(
    ['sumVariance'],
    { fixed, given: { ...given, values: scores.values, coordinates } },
    { ...scratchOf(model, span), varianceTrace: 1, variance: Math.min(count, size) * size },
  );
  const kept = area('variance');
  const vectors = times(count < size ? count : 0, (c) => kept.subarray(c * size, (c + 1) * size));
  const squaredNorm =
    count < size ? sum(vectors.map((u) => sum(vectors.map((v) => longDot(u, v) ** 2)))) : symmetricSquaredNorm(kept);
  return { variance: { trace: area('varianceTrace')[0], squaredNorm }, freedom: momentsOfP(area) };
}

/**
 * For each column, the lower triangle of Σu_cu_c′, where u_c = A_c′R_c lists the pull of cluster c on the coordinates
 * of both stages, or of the only one. Each stage also gives the degrees of freedom of its directions.
 */
export function fitSandwich(
  model: LinearModel,
  stages: StageResiduals[],
): { covariances: Float64Array[]; freedoms: FreedomOf[] } {
  const [{ count, largest }, { k, rows }] = [model.clusters(), model.cells];
  const earlier = stages.length > 1 ? stages[0].basis.columns.length : 0;
  let [earlierPulls, covariances] = [new Float64Array(count * earlier * k), [] as Float64Array[]];
  const freedoms = stages.map(({ basis, stratum, residuals }, s) => {
    const [p, isLast] = [basis.columns.length, s === stages.length - 1];
    const [span, square] = [{ basis, stratum, first: 0, count: p }, (earlier + p) ** 2];
    const { fixed, given } = inputsOf(model, span);
    const own = { values: residuals.values, earlier, isLast: Number(isLast), leastLeverage: SLIGHT_LEVERAGE };
    // The leverages of all clusters add up to p at most.
    const heavyRows = Math.min(rows.n, largest * Math.ceil(p / SLIGHT_LEVERAGE));
    const [sizes, heavy] = [scratchOf(model, span), 1 + 2 * heavyRows * (p + 1)];
    if (!isLast) {
      const area = runKernel(['sumPulls'], { fixed, given: { ...given, ...own } }, sizes, {
        heavy,
        earlierPulls: earlierPulls.length,
      });
      earlierPulls = area('earlierPulls').slice();
      return freedomsFrom(model, p, area('heavy'));
    }
    const area = runKernel(
      ['sumPulls'],
      { fixed, given: { ...given, ...own, earlierPulls } },
      { ...sizes, joined: earlier + p, covariances: k * square },
      { heavy },
    );
    covariances = times(k, (j) => area('covariances').slice(j * square, (j + 1) * square));
    return freedomsFrom(model, p, area('heavy'));
  });
  return { covariances, freedoms };
}

/** Each row's leverage on some columns, by place, in a model without clusters. */
export function leveragesOn(model: LinearModel, basis: Basis, first: number, count: number): Float64Array {
  const inputs = inputsOf(model, { basis, stratum: 'rows', first, count });
  const area = runKernel(['findLeverages'], inputs, { z: basis.columns.length, leverages: model.cells.rows.n });
  return area('leverages').slice();
}

/** `packed` is the kernel's list of the patterns that have real leverage. */
function freedomsFrom(model: LinearModel, p: number, packed: Float64Array): FreedomOf {
  const { count, largest } = model.clusters();
  const heavy = packed.slice(0, packed[0]);
  let slight = count;
  for (let at = 1; at < heavy.length; at += 2 + 2 * heavy[at] * p) slight -= heavy[at + 1];
  const sizes = { adjusted: largest, tilted: p, overlap: 1, own: 1, shared: p * p, freedom: 3 };
  return (direction) => {
    const length = longDot(direction, direction);
    if (length < 1e-24) return { df: Infinity, unreplicated: 0 };
    if (slight === count) return { df: Math.max(1, count - 1), unreplicated: 0 };
    const area = runKernel(['sumDirection'], { fixed: { heavy }, given: { p, direction } }, sizes);
    const [{ trace, squaredNorm }, inHeavy] = [momentsOfP(area), area('freedom')[2]];
    const rest = slight > 0 ? Math.max(0, length - inHeavy) : 0;
    const df = (trace + rest) ** 2 / (squaredNorm + rest ** 2 / Math.max(1, slight - 1));
    return { df: df >= 1 ? df : 1, unreplicated: inHeavy - trace };
  };
}

function momentsOfP(area: (name: 'freedom' | 'shared') => Float64Array): Moments {
  const [trace, ownSquares] = area('freedom');
  return { trace, squaredNorm: symmetricSquaredNorm(area('shared')) + ownSquares };
}

/** Of a symmetric matrix, given as its lower triangle with zeros above. */
function symmetricSquaredNorm(lower: Float64Array): number {
  let total = 2 * longDot(lower, lower);
  for (let at = 0, step = Math.sqrt(lower.length) + 1; at < lower.length; at += step) total -= lower[at] ** 2;
  return total;
}

function inputsOf(model: LinearModel, { basis, stratum, first, count }: Span): KernelInputs {
  const p = basis.columns.length;
  const inverse = new Float64Array(p * p);
  for (let a = 0; a < p; a++) inverse[a * (p + 1)] = 1;
  divideByRoot(inverse, basis.root, p);
  const toBasis = inverse.map((_, at) => inverse[(at % p) * p + Math.floor(at / p)]);
  const alike = basis.columns.every(({ feature }) => feature === CONSTANT);
  const { order, ends } = model.keep(`patterns ${alike}`, () => patternsOf(model, alike));
  // These jobs read no response, which spares the kernel a copy of most of the data.
  const rows = model.keep('features', () => featuresOf(model.cells));
  const { fixed, given } = designInputs({ ...model.cells, rows }, basis, model.clusters());
  const [isBetween, isWithin] = [Number(stratum === 'between'), Number(stratum === 'within')];
  return {
    fixed: { ...fixed, order, ends },
    given: { ...given, patterns: ends.length, isBetween, isWithin, toBasis, first, d: count },
  };
}

function scratchOf(model: LinearModel, { basis, count: d }: Span): Record<'shared' | 'freedom', number> {
  const [{ largest }, { k }, p] = [model.clusters(), model.cells, basis.columns.length];
  const [hat, own] = [Math.min(largest, p) ** 2, d * d];
  return {
    ...{ z: largest * p, adjusted: largest * d, hat, root: hat, power: hat, nextPower: hat },
    ...{ narrow: own, tilted: d * p, overlap: own, own, residuals: largest * k, fitted: largest * k, pull: d * k },
    ...{ shared: p * p, freedom: 2 },
  };
}

/** The clusters sorted so that those with the same cells lie together, and where each such run ends. */
function patternsOf(model: LinearModel, byCells: boolean): { order: Int32Array; ends: Int32Array } {
  const { count, starts, places, cellOf } = model.clusters();
  const patterns = new Int32Array(count);
  // Each list of cells gets a number, from that of the list less its last cell.
  const [numbers, cells] = [new Map<number, number>(), model.cells.levels.length];
  for (let c = 0; c < count; c++) {
    let list = byCells ? 0 : c;
    for (let at = starts[c]; byCells && at < starts[c + 1]; at++) {
      const key = list * cells + cellOf[places[at]];
      list = numbers.get(key) ?? numbers.set(key, numbers.size + 1).size;
    }
    patterns[c] = list;
  }
  const { order, starts: bounds } = sortedByCode(patterns, byCells ? numbers.size + 1 : count);
  return { order, ends: bounds.filter((end, at) => at > 0 && end > bounds[at - 1]) };
}
