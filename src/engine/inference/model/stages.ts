// The fits behind a model's estimates. With clusters there are two: the terms that vary within clusters are fitted on
// the rows less their cluster means, and the others on what those leave, with each cluster weighing the same. So
// neither a subject's own level nor its absence on some occasions leaks into a change.

import { attempt } from '../../numeric/failure';
import { typicalDistance } from '../../numeric/quantiles';
import { columnsOf, type Sample } from '../../numeric/sample';
import { addTo, dot, longDot, longSum, rescale } from '../../numeric/vector';
import { withResponses } from './cells';
import { stratumOf } from './clustered-test';
import type { Basis } from './design-matrix';
import {
  fitOf,
  likeliestDf,
  overSpreads,
  STUDENT_DF,
  writeStudentWeights,
  type FitOptions,
  type MethodFit,
} from './fit';
import type { LinearModel, Stratum } from './linear-model';
import { CellRegression, unwhitened, type Regression } from './regression';
import { orderOf, type Term } from './terms';

/** Far more digits than an estimate is read to. */
const ESTIMATE_PRECISION = 1e-5;
/** Enough rows to pin a standard error within 1%. */
const VARIANCE_ROWS = 20000;
/** With fewer rows for each column of a design with interactions, the robust fit settles on single rows. */
const ROBUST_ROWS_PER_COLUMN = 4;

/** No row is taken to spread more than this times the typical one, as a row far out in a covariate would seem to. */
const WIDEST = 4;
/** No slope of the estimating equation is taken to be less than this share of their mean. */
const FLATTEST = 0.4;
/** One spread for all passes this share of the fit to the distances in one sample of seven. */
const HINTED_SHARE = 0.4;

export interface EstimationMethod {
  /** The fit with Student errors of the likeliest tails, which is least squares where those are normal. */
  robust: boolean;
  /** Intervals from the sandwich, which assume neither one spread nor independent rows within a cluster. */
  sandwich: boolean;
}

export interface Stage {
  stratum: Stratum;
  basis: Basis;
  regression: Regression;
  fit: MethodFit;
  /** The degrees of freedom of the errors, in a robust fit. */
  df: number;
  /** How widely each row spreads, where the robust fit allows for that. */
  spreads?: Float64Array;
}

/** The stage within clusters, if there is one, and then the one that has the intercept. */
export function stagesOf(model: LinearModel, terms: Term[], method: EstimationMethod): Stage[] {
  const { cells, spec } = model;
  const additive = terms.every((term) => orderOf(term) === 1);
  const robust =
    method.robust && (additive || cells.rows.n >= ROBUST_ROWS_PER_COLUMN * model.basis(terms).columns.length);
  const stage = (stratum: Stratum, basis: Basis, regression: Regression): Stage => {
    const prior = stratum === 'between' ? model.clusters().shares : undefined;
    const fitWith = (df: number, options: FitOptions): Stage => {
      const fit = fitOf(regression, df < Infinity, {
        prior,
        df,
        mayBeExact: true,
        tolerance: ESTIMATE_PRECISION,
        ...options,
      });
      return { stratum, basis, regression, fit, df, spreads: options.spreads };
    };
    if (!robust) return fitWith(Infinity, {});
    // One wild row can make the scatter of least squares look singular.
    const plain = attempt(() => fitWith(Infinity, { mayBeExact: false }));
    const distances = plain && regression.distances(plain.fit);
    const df = distances ? likeliestDf(distances, cells.k) : STUDENT_DF;
    if (plain && df === Infinity) return plain;
    // Heavy tails leave least squares far off, and a large sample then starts better from a part of its rows.
    const even = fitWith(df, { start: df > STUDENT_DF || !regression.thinned ? plain?.fit : undefined });
    const spreads = even.fit.robust && method.sandwich && spreadsOf(model, terms, regression.distances(even.fit));
    if (!spreads) return even;
    const scaled = distances && overSpreads(distances, spreads);
    return fitWith(scaled ? likeliestDf(scaled, cells.k) : df, { spreads, start: even.fit });
  };
  const single = (stratum: Stratum): Stage[] => {
    const basis = model.basis(terms, stratum);
    return [stage(stratum, basis, model.regression(basis))];
  };
  if (!spec.clusters) return single('rows');

  const inner = terms.filter((term) => stratumOf(model, term) === 'within');
  if (inner.length === 0) return single('between');
  const outer = terms.filter((term) => !inner.includes(term));
  const [within, between] = [model.basis(inner, 'within'), model.basis(outer, 'between')];
  // Some contrast of such a term may still lie between clusters, as when no cluster links two of its levels.
  if (within.columns.length + between.columns.length !== model.basis(terms).columns.length) return single('between');
  const first = stage('within', within, model.regression(within, 'within'));
  const left = model.regression(within).residuals(unwhitened(first.fit));
  return [
    first,
    stage('between', between, new CellRegression(withResponses(cells, left, { scales: cells.scales }), between)),
  ];
}

/**
 * Each row's spread as the terms predict it, with a mean square of 1. It is the fit to the log distances, shrunk as
 * far as chance explains it. With one spread for all, the robust fit would treat a wide cell as full of outliers.
 */
function spreadsOf(model: LinearModel, terms: Term[], distances: Float64Array): Float64Array | undefined {
  const n = distances.length;
  const floor = longSum(distances) / n / 4;
  const fit = predictedPart(model, terms, logsOf(distances, floor));
  if (!fit || !(fit.share > 0.5 && longDot(fit.values, fit.values) > 0.005 * n)) return undefined;
  const spreads = fit.values.map((log) => Math.min(WIDEST, Math.exp(fit.share * log)));
  return rescale(spreads, 0, Math.sqrt(n / longDot(spreads, spreads)));
}

function logsOf(distances: Float64Array, floor: number): Float64Array {
  const logs = new Float64Array(distances.length);
  for (let i = 0; i < logs.length; i++) logs[i] = Math.log(distances[i] + floor);
  return logs;
}

/** Whether the terms explain more of the residuals' sizes than chance easily would. One wild row cannot decide it. */
export function hintsAtUnequalSpreads(model: LinearModel, terms: Term[], distances: Float64Array): boolean {
  const most = 4 * typicalDistance(distances);
  const fit = predictedPart(
    model,
    terms,
    distances.map((distance) => Math.min(distance, most)),
  );
  return fit !== undefined && fit.share > HINTED_SHARE;
}

/** The fit of a number for each row on the terms, less its mean; and the share of that which chance does not explain. */
function predictedPart(
  model: LinearModel,
  terms: Term[],
  numbers: Float64Array,
): { values: Float64Array; share: number } | undefined {
  const [n, basis] = [numbers.length, model.basis(terms)];
  const [p, mean] = [basis.columns.length, longSum(numbers) / n];
  const values = rescale(numbers, -mean, 1, new Float64Array(n));
  const regression = new CellRegression(withResponses(model.cells, { values, n, k: 1 }), basis);
  const residuals = attempt(() => regression.residuals(unwhitened(fitOf(regression, false))).values);
  if (!residuals || n <= p + 1) return undefined;
  addTo(values, residuals, -1);
  return { values, share: 1 - longDot(residuals, residuals) / (n - p) / (longDot(values, values) / (p - 1)) };
}

/** How far each row's slope lies from the mean, as the terms of its stage predict it. */
export function slopeOffsets(
  model: LinearModel,
  terms: Term[],
  { stratum, basis }: Stage,
  slopes: Float64Array,
): Float64Array | undefined {
  const own = terms.filter((term) => stratum === 'within' || basis.columns.some((column) => column.term === term));
  const fit = predictedPart(model, own, slopes);
  // Without clusters the sandwich is used only where the spreads differ. With them it always is, so chance is taken out.
  return fit && model.spec.clusters ? rescale(fit.values, 0, fit.share > 0 ? fit.share : 0) : fit?.values;
}

/**
 * The rows we/a, whose least-squares fit moves as the robust fit does. The slope of its estimating equation is
 * a = mean(w − 2w²d²/(k(k + ν))). It is flatter where the rows spread more widely, so a sandwich lets it vary by
 * `offsetsOf` the rows' own slopes. For least squares they are the residuals.
 */
export function pseudoResiduals(
  { regression, fit, df, spreads }: Omit<Stage, 'stratum' | 'basis'>,
  freeShare: number,
  offsetsOf?: (slopes: Float64Array) => Float64Array | undefined,
): Sample {
  if (!fit.robust) return regression.residuals(unwhitened(fit));
  const { k } = regression.cells;
  const distances = regression.distances(fit);
  const n = distances.length;
  if (spreads) overSpreads(distances, spreads, n, distances);
  const weights = new Float64Array(n);
  writeStudentWeights(weights, distances, n, k, df);
  const slopes = slopesFor(distances, weights, k * (k + df));
  const slope = longSum(slopes) / n;
  const offsets = offsetsOf?.(slopes);
  // A robust fit also spends its parameters on the weights, which makes few rows look tighter still.
  const scale = 1 / freeShare ** (STUDENT_DF / df / 2);
  const factors = offsets ? overSlopes(weights, scale, slope, offsets) : rescale(weights, 0, scale / slope);
  return regression.residuals(unwhitened(fit), factors);
}

/** w − 2w²d²/divisor for each row, in place of its distance. */
function slopesFor(distances: Float64Array, weights: Float64Array, divisor: number): Float64Array {
  for (let i = 0; i < distances.length; i++)
    distances[i] = weights[i] - (2 * (weights[i] * distances[i]) ** 2) / divisor;
  return distances;
}

function overSlopes(weights: Float64Array, scale: number, slope: number, offsets: Float64Array): Float64Array {
  for (let i = 0; i < weights.length; i++) weights[i] *= scale / Math.max(FLATTEST * slope, slope + offsets[i]);
  return weights;
}

/** The variance of each column's errors, where all rows share it. */
export function errorVariances(stage: Stage): number[] {
  const { regression, basis } = stage;
  const { n } = regression.cells.rows;
  const freeShare = 1 - basis.columns.length / n;
  if (!stage.fit.robust) {
    const { k } = regression.cells;
    const { scatter } = regression.sums(unwhitened(stage.fit));
    return regression.cells.scales.map((_, j) => scatter[j * k + j] / (n * freeShare));
  }
  const part = (n > VARIANCE_ROWS && regression.thinned?.(VARIANCE_ROWS)) || regression;
  return columnsOf(pseudoResiduals({ ...stage, regression: part }, freeShare)).map(
    (column) => dot(column, column) / (column.length * freeShare),
  );
}
