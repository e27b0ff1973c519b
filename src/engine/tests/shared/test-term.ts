import { chiSquareLaw, pillaiTraceLaw } from '../../calibration/law';
import type { NullModel } from '../../calibration/observation';
import { REPLICATE_PRECISION } from '../../estimators/iteration';
import { shareOfTrace } from '../../inference/effect-size';
import { withResponses, type Cells } from '../../inference/model/cells';
import { clusteredTest, type ClusteredTest } from '../../inference/model/clustered-test';
import { designProducts } from '../../inference/model/design-matrix';
import { exactFit, fitOf, scoreFactors } from '../../inference/model/fit';
import type { NestedModels, LinearModel } from '../../inference/model/linear-model';
import { CellRegression, type Fit } from '../../inference/model/regression';
import type { Term } from '../../inference/model/terms';
import { drawOrder } from '../../numeric/draws';
import { lazy } from '../../numeric/memo';
import { emptySample, type Sample } from '../../numeric/sample';
import { divideByRoot, factorInPlace, subtractSquares } from '../../numeric/triangular';
import type { Score } from '../../scores/score';
import { gaussianSamples, passCost } from './null-models';
import type { TermTest } from './terms';

/** How a model's terms are tested. */
export interface TermMethod {
  /** Without one, the test takes the values themselves. */
  score?: Score;
  /** The clustered test even where the model has no clusters, with each row as its own. */
  sandwich?: boolean;
}

export type ModelTermTest = TermTest & Pick<ClusteredTest, 'robust'> & Partial<ClusteredTest>;

/** The test of a term, or without one of all the terms together. */
export function testTerm(model: LinearModel, term: Term | undefined, { score, sandwich }: TermMethod): ModelTermTest {
  return (sandwich || model.spec.clusters ? clusteredTest : pooledTest)(model, term, score);
}

/** The large-sample p-value of a term. */
export function termPValue(model: LinearModel, term: Term, method: TermMethod): number {
  const { law, statistic } = testTerm(model, term, method);
  return law.pValue(statistic);
}

/** The test for independent rows that all have one spread. */
function pooledTest(model: LinearModel, term: Term | undefined, score?: Score): ModelTermTest {
  const comparison = model.comparison(term);
  const { whole, first, df } = comparison;
  const { cells } = model;
  const [{ n }, { k }, robust] = [cells.rows, cells, score !== undefined];
  const [reduced, fit] = [model.basis(comparison.reduced), model.fit(comparison.reduced, robust)];
  const factorsOf = (rows: Cells, fitted: Fit): Float64Array | undefined =>
    score && scoreFactors(new CellRegression(rows, reduced).distances(fitted), score, 'ranked');
  const statisticFor = (squares: Float64Array): ReturnType<typeof termStatistic> =>
    termStatistic(comparison, squares, { n, k }, !robust);
  const statisticOf = (rows: Cells, fitted: Fit): number => {
    const { products, scatter } = new CellRegression(rows, whole).sums(fitted, undefined, factorsOf(rows, fitted));
    return statisticFor(scatter)(products);
  };
  const statistic = statisticOf(cells, fit);
  if (Number.isNaN(statistic)) throw exactFit([]);

  const scores = (): Sample => new CellRegression(cells, reduced).residuals(fit, factorsOf(cells, fit));
  const buffer = lazy(() => emptySample(n, cells.rows.k));
  return {
    term: term?.name ?? 'all',
    statistic,
    robust: fit.robust,
    effectSize: shareOfTrace(statistic, Math.min(k, df) * (robust ? n - first : 1)),
    law: robust ? chiSquareLaw(k * df) : pillaiTraceLaw(k, df, n - whole.columns.length),
    nulls: {
      resampled: shuffledResiduals(model, comparison, scores, statisticFor),
      // The statistic does not depend on the effects in D₀ or on the scatter, so standard rows stand for the null.
      simulated: gaussianSamples({ n, k }, passCost(cells.rows, 20), (drawn) => {
        const rows = withResponses(cells, drawn, { buffer });
        return statisticOf(rows, fitOf(new CellRegression(rows, reduced), robust, { tolerance: REPLICATE_PRECISION }));
      }),
    },
  };
}

/**
 * For rows T with T′T = `squares`, let E be T less its fit on D₀, and H the fit of E on the term.
 * - The rank test has Q = (n − rank D₀)·tr((E′E)⁻¹H′H).
 * - Pillai's has V = tr((H′H + R′R)⁻¹H′H), with R the residuals of the whole model.
 *
 * Shuffling the rows keeps T′T, so the statistic is a function of D′T, which it overwrites. It is NaN if E is singular.
 */
function termStatistic(
  { whole, first, df }: NestedModels,
  squares: Float64Array,
  { n, k }: { n: number; k: number },
  pillai: boolean,
): (products: Float64Array) => number {
  const p = whole.columns.length;
  const [error, tested] = [k * k, k * df].map((size) => new Float64Array(size));
  return (parts) => {
    // The coordinates of T in an orthonormal basis that follows the columns of the design.
    divideByRoot(parts, whole.root, p);
    error.set(squares);
    subtractSquares(error, k, parts, 0, first);
    if (pillai) subtractSquares(error, k, parts, first + df, p);
    if (factorInPlace(error, k).length > 0) return NaN;
    for (let h = 0; h < df; h++) for (let j = 0; j < k; j++) tested[j * df + h] = parts[(first + h) * k + j];
    divideByRoot(tested, error, k);
    let trace = 0;
    for (let at = 0; at < tested.length; at++) trace += tested[at] * tested[at];
    return pillai ? trace : (n - first) * trace;
  };
}

/** Freedman and Lane (1983): shuffle the rows of E, which is `scores` less its fit on D₀. Nothing is fitted again. */
function shuffledResiduals(
  model: LinearModel,
  { reduced, whole }: NestedModels,
  scores: () => Sample,
  statisticFor: (squares: Float64Array) => (products: Float64Array) => number,
): NullModel {
  const { cells } = model;
  const { rows, k, levels } = cells;
  const p = whole.columns.length;
  return {
    draws: 'permutations',
    cost: 1000 + rows.n * (12 + 1.5 * k * (1 + cells.q)) + k * (5 * levels.length + p * (p + k)),
    prepare: () => {
      const regression = new CellRegression(withResponses(cells, scores()), model.basis(reduced));
      const fit = fitOf(regression, false);
      const [residuals, statistic] = [regression.residuals(fit), statisticFor(regression.sums(fit).scatter)];
      const [order, products] = [new Int32Array(rows.n), new Float64Array(p * k)];
      return (random) => {
        drawOrder(order, random);
        return statistic(designProducts(cells, whole, residuals, products, order));
      };
    },
  };
}
