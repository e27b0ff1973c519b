import { Matrix } from 'ml-matrix';
import { Polar } from '../../estimators/polar';
import type { Compared } from '../../inference/comparisons/method';
import { clusteredTest, type ClusteredTest } from '../../inference/model/clustered-test';
import { weightsNamed, type ModelKeys } from '../../inference/model/keys';
import { combined, ModelEstimates } from '../../inference/model/level-estimates';
import { LinearModel } from '../../inference/model/linear-model';
import type { LevelDifference } from '../../inference/model/values';
import { normalQuantile } from '../../numeric/distributions';
import { lazy } from '../../numeric/memo';
import { pickRows } from '../../numeric/sample';
import { indexOfMax, zeros } from '../../numeric/vector';
import { Score, scoreNamed } from '../../scores/score';
import type { CommonKeys, ComputedTest, Significance } from '../framework/test';
import { warningOrDoubt, type CenterFinding } from './findings';
import { designFindings, isPowerless, rareOutcomes, type ModelFinding } from './model-findings';

/** The clustered test of each term of a model, for the tests that fall back on it. */
export interface ClusteredAnalysis {
  model: LinearModel;
  score?: Score;
  tests: ClusteredTest[];
}

/** What the model's fit adds to its tests. */
export interface ClusteredFit {
  fit: ModelEstimates;
  /** The residuals, in the order of the rows. */
  fitted(): Polar;
  findings: ModelFinding[];
}

/** Without `ranked`, the tests take the values themselves. */
export function clusteredAnalysis(model: LinearModel, keys: CommonKeys, ranked: boolean): ClusteredAnalysis {
  return model.keep(`clustered tests ${ranked && String(keys.score)}`, () => {
    const score = ranked ? scoreNamed(String(keys.score), 'location', model.spec.responses.k) : undefined;
    return { model, score, tests: model.terms.map((term) => clusteredTest(model, term, score)) };
  });
}

/** One of the model's tests as the result's own. */
export function clusteredResult(
  { model, score }: ClusteredAnalysis,
  { statistic, law, nulls, effectSize }: ClusteredTest,
): Omit<ComputedTest, 'n' | 'assess'> {
  return {
    statistic,
    law,
    nulls,
    symbol: 'F',
    effectSize: () => effectSize,
    nullDistances: () => model.regression(model.basis([])).distances(model.fit([], score !== undefined)),
  };
}

export function clusteredFit(
  analysis: ClusteredAnalysis,
  keys: CommonKeys & ModelKeys,
  columns: string[],
): ClusteredFit {
  const { model, score, tests } = analysis;
  const { alpha, compare } = keys;
  const robust = score !== undefined;
  const weights = weightsNamed(model.spec.factors, keys.weights);
  const fit = model.keep(
    JSON.stringify(['clustered fit', robust, alpha, compare, keys.weights]),
    () => new ModelEstimates(model, { robust, sandwich: true, columns, alpha, compare, weights }),
  );
  const fitted = lazy(() => {
    const { sample, whitener } = fit.estimator.residuals();
    const frame = { center: zeros(sample.k), whitener: Matrix.from1DArray(sample.k, sample.k, whitener) };
    return new Polar(pickRows(sample, model.cells.places), frame);
  });
  // Rare events can only make a p-value too small.
  const found = tests.some(({ law, statistic }) => law.pValue(statistic) <= alpha);
  return {
    fit,
    fitted,
    findings: [...designFindings(fit, tests, robust), ...(found ? rareOutcomes(model, columns) : [])],
  };
}

/** A weighted sum of the fit in some settings, for each column, as one of `family` such. It is empty where the rows do not decide it. */
export function modelComparisons(
  fit: ModelEstimates,
  parts: [weight: number, levels: [factor: number, level: number][]][],
  family: number,
): Compared[] {
  const rows = parts.map(([, levels]) => fit.meanRow({ levels: new Map(levels) }));
  return fit
    .contrast(
      combined(
        rows,
        parts.map(([weight]) => weight),
      ),
      family,
    )
    .map(({ estimate, interval, pValue }) => ({
      estimate,
      interval,
      pValue,
      z: Math.sign(estimate) * normalEquivalent(pValue, family),
    }));
}

/** The |z| with the same p-value as one comparison has before Šidák's adjustment for its family. */
function normalEquivalent(adjusted: number, family: number): number {
  const own = -Math.expm1(Math.log1p(-adjusted) / family);
  return -normalQuantile(Math.max(1e-300, own) / 2);
}

/** The finding that leaves a result open where it does not reject: the design gave the test no chance. */
export function powerlessFinding(findings: ModelFinding[], { rejected }: Significance): ModelFinding | undefined {
  return rejected ? undefined : findings.find(isPowerless);
}

/** Where the rank test finds nothing, and a fitted difference does: with few clusters, the scores of a huge effect are all alike. */
export function loneDifference(
  { score }: Pick<ClusteredAnalysis, 'score'>,
  differences: LevelDifference[],
  { rejected }: Pick<Significance, 'rejected'>,
  alpha: number,
): { doubt?: CenterFinding; findings: CenterFinding[] } {
  if (rejected || !score || differences.length === 0) return { findings: [] };
  const { column, factor, group, against, pValue } = differences[indexOfMax(differences.map((each) => -each.pValue))];
  // Each factor's p-values are adjusted for its own differences only.
  const factors = new Set(differences.map((each) => each.factor)).size;
  return warningOrDoubt(
    { code: 'one-difference' as const, column, factor, group, against, pValue: pValue * factors },
    alpha,
  );
}
