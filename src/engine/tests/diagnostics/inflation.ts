// How far unequal spreads distort the usual test of each term of a model.

import { scoreFactors } from '../../inference/model/fit';
import type { LinearModel } from '../../inference/model/linear-model';
import { leveragesOn } from '../../inference/model/sandwich';
import { orderOf, type Term } from '../../inference/model/terms';
import { normalQuantile } from '../../numeric/distributions';
import { attempt, Refusal } from '../../numeric/failure';
import { rankMagnitudes } from '../../numeric/ranks';
import { columnsOf } from '../../numeric/sample';
import { longDot, longSum } from '../../numeric/vector';
import { scoreNamed } from '../../scores/score';
import { SCREENED_ROWS } from './screening';

/** Unequal spreads that scale a statistic by less than this move a level of 5% by under two points. */
export const HARMLESS_INFLATION = 1.12;
/** The z of an inflation that is evidence by itself. */
export const PLAIN = 2.9;
/** With fewer rows for each column of the design, its residuals say too little of the spread. */
const ROWS_PER_COLUMN = 5;
/** Where fewer rows than this decide a term, their spread cannot be judged. */
const LEAST_DECIDING_ROWS = 4;
/** The chance, over all covariates, that one spread passes for a trend in it. */
const FAINT_TREND = 0.1;

/** The mean of a term's statistic over what it would be with one spread, and how many standard errors that is from 1. */
interface Inflation {
  inflation: number;
  z: number;
}

/** A term's statistic has the mean Σhᵢvᵢ, where row i has the leverage hᵢ on the term and its score the variance vᵢ. */
function inflationsOf(model: LinearModel): Inflation[] {
  const [{ n }, { k }] = [model.cells.rows, model.cells];
  const hasRoom = (terms: Term[]): boolean => n >= ROWS_PER_COLUMN * model.basis(terms).columns.length;
  const fitted = [model.terms, model.terms.filter((term) => orderOf(term) === 1)].find(hasRoom);
  if (!fitted) return [];
  const basis = model.basis(fitted);
  const own = leveragesOn(model, basis, 0, basis.columns.length);
  // A row that pulls the fit toward itself would look tight.
  const distances = model
    .regression(basis)
    .distances(model.fit(fitted, true))
    .map((distance, i) => distance / Math.sqrt(Math.max(0.1, 1 - own[i])));
  const variances = scoreFactors(distances, scoreNamed('vdw', 'location', k), 'ranked').map(
    (factor, i) => (factor * distances[i]) ** 2,
  );
  const mean = longSum(variances) / n;
  const noise = longDot(variances, variances) / n - mean * mean;
  const trends = spreadTrends(model, variances, mean, noise);
  return model.terms.map((term) => {
    const { whole, first, df } = model.comparison(term);
    const leverages = leveragesOn(model, whole, first, df);
    const weights = leverages.map((leverage) => leverage / df - 1 / n);
    const excess = longDot(weights, variances);
    const direct = { inflation: 1 + excess / mean, z: excess / Math.sqrt(noise * longDot(weights, weights)) };
    // The rows that decide a slope are few, so their own spread passes for wide by chance too often to be a hint.
    const counts =
      df * df >= LEAST_DECIDING_ROWS * longDot(leverages, leverages) &&
      (term.covariates.length === 0 || Math.abs(direct.z) > PLAIN);
    const smooth = trends.flatMap(({ relative, z }) => {
      const inflation = 1 + longDot(weights, relative);
      return inflation > HARMLESS_INFLATION ? { inflation, z } : [];
    });
    return [...(counts ? [direct] : []), ...smooth].reduce(
      (best, each) => (Math.abs(each.z) > Math.abs(best.z) ? each : best),
      { inflation: 1, z: 0 },
    );
  });
}

/**
 * The few rows that decide a slope say little of their own spread, but a spread that grows along a covariate, or toward
 * its ends, shows in all the rows. For each such trend, it gives the rows' variances by that trend, with a mean of 1.
 */
function spreadTrends(
  { spec, cells }: LinearModel,
  variances: Float64Array,
  mean: number,
  noise: number,
): { relative: Float64Array; z: number }[] {
  const shapes = (spec.covariates ? columnsOf(spec.covariates.sample) : []).flatMap((column) => {
    const positions = new Float64Array(column.length);
    const least = column.reduce((a, b) => Math.min(a, b));
    const { doubled } = rankMagnitudes(
      column.map((x) => x - least),
      'ranked',
    );
    doubled.forEach((rank, row) => (positions[cells.places[row]] = normalQuantile(rank / (2 * column.length + 2))));
    return [positions, positions.map(Math.abs)];
  });
  return shapes.flatMap((positions) => {
    const center = longSum(positions) / positions.length;
    const centered = positions.map((position) => position - center);
    const [pull, squares] = [longDot(centered, variances), longDot(centered, centered)];
    const z = Math.abs(pull) / Math.sqrt(noise * squares);
    if (!(z > -normalQuantile(FAINT_TREND / shapes.length / 2))) return [];
    const growth = centered.map((position) => Math.exp((position * pull) / (squares * mean)));
    const typical = longSum(growth) / growth.length;
    return { relative: growth.map((each) => each / typical), z };
  });
}

/** For each term. There are none where the rows are too few. */
export function keptInflations(model: LinearModel): Inflation[] {
  return model.keep('inflations', () => attempt(() => inflationsOf(model.thinned(SCREENED_ROWS)), Refusal) ?? []);
}
