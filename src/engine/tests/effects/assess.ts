import { Matrix } from 'ml-matrix';
import { Polar } from '../../estimators/polar';
import type { Estimator } from '../../inference/model/estimator';
import type { CenterFinding, UnequalSpreads } from '../shared/findings';
import { smallestCell } from '../../inference/model/cells';
import { weightsNamed } from '../../inference/model/keys';
import { ModelEstimates } from '../../inference/model/level-estimates';
import { namedTerm } from '../../inference/model/terms';
import type { LevelEstimates, NamedTerm } from '../../inference/model/values';
import { lazy } from '../../numeric/memo';
import { pickRows, type Sample } from '../../numeric/sample';
import { zeros } from '../../numeric/vector';
import type { AssumptionFinding } from '../diagnostics/assumptions';
import { covariateChecks } from '../diagnostics/covariates';
import { SCREENED_ROWS } from '../diagnostics/screening';
import { assumedSpreads, fewWideRows } from '../diagnostics/small-cells';
import { ignoredUnit } from '../diagnostics/units';
import type { Assessment, Significance, TestData } from '../framework/test';
import { designFindings, isPowerless, type ModelCheck, type ModelFinding } from '../shared/model-findings';
import { pValueLike, termResults } from '../shared/terms';
import type { EffectsAnalysis, EffectsKeys } from './analysis';
import { cellSpreads, missedDifference, missedTerm, residualFindings, spreadFindings } from './findings';
import type { EffectsEstimates, EffectsFinding } from './values';

/** With this many rows in every cell, the sandwich costs an interval little, so a hint of unequal spreads is enough. */
const SANDWICH_ROWS = 8;

type Found = CenterFinding | EffectsFinding | ModelFinding | AssumptionFinding;

export interface EffectsAssessment extends Assessment<EffectsEstimates, Found> {
  /** In the order of `estimates.terms`. */
  terms: NamedTerm[];
  fit: ModelEstimates;
  symbol: string;
  /** The terms were tested by the clustered test. */
  sandwich: boolean;
  /** The result's own statistic is that of its clearest term. */
  ofOneTerm: boolean;
  /** In the columns' own units, and the order of the sample. */
  residuals(): Sample;
}

/** What the rows show, whatever the p-values. */
interface Summary extends Pick<EffectsAssessment, 'fit' | 'residuals' | 'fitted' | 'findings'> {
  estimates: LevelEstimates;
  check: ModelCheck;
}

export function assessEffects(
  data: TestData,
  keys: EffectsKeys,
  analysis: EffectsAnalysis,
  significance: Significance,
): EffectsAssessment {
  const { model, method } = analysis;
  const { alpha, score, compare, weights, pValue } = keys;
  const name = JSON.stringify(['summary', keys.method, score, analysis.symbol, alpha, compare, weights, pValue]);
  const { check, ...summary } = model.keep(name, () => summaryOf(data, keys, analysis));
  const tests = analysis.terms.map((test) => test());
  const pValues = tests.length === 1 ? [significance.pValue] : tests.map((test) => pValueLike(significance, test));
  const terms = termResults(tests, pValues);

  const ofSmallCells = (method.sandwich ? fewWideRows : assumedSpreads)(model, method.score, pValues, alpha);
  const lone = missedDifference(analysis, summary.estimates.differences, pValues, alpha);
  const findings: Found[] = [
    ...(lone.doubt ? [lone.doubt] : lone.findings),
    ...check(pValues, alpha),
    ...(keys.safeguard === false ? [] : ofSmallCells),
    ...summary.findings,
  ];
  const reversal = findings.find((finding) => 'changed' in finding && finding.changed);
  const unanswered = (): Found | undefined =>
    missedTerm(data, keys, analysis, terms) ?? lone.doubt ?? findings.find(isPowerless);
  const doubt = reversal ?? (significance.rejected ? undefined : unanswered());
  return {
    ...summary,
    estimates: { terms, ...summary.estimates },
    terms: model.terms.map((term) => namedTerm(model.spec, term)),
    symbol: analysis.symbol,
    sandwich: method.sandwich ?? false,
    ofOneTerm: analysis.byColumn || model.spec.clusters !== undefined,
    doubt,
    findings: findings.filter((finding) => finding !== doubt),
  };
}

/** The fit for the estimates, its residuals by cell, and the levels whose spreads differ. */
export function estimatesOf(
  { columns }: TestData,
  keys: EffectsKeys,
  { model, method }: EffectsAnalysis,
): { fit: ModelEstimates; sorted: ReturnType<Estimator['residuals']>; spreads?: UnequalSpreads } {
  const [robust, weights] = [method.score !== undefined, weightsNamed(model.spec.factors, keys.weights)];
  const fitBy = (sandwich: boolean): ModelEstimates =>
    new ModelEstimates(model, { ...keys, robust, sandwich, columns, weights });
  const usual = fitBy(method.sandwich ?? false);
  const sorted = usual.estimator.residuals();
  const spreads = model.spec.clusters ? undefined : cellSpreads(model, sorted.sample, columns);
  // Cells of one size keep a test valid whatever their spreads, but not the interval of any one of them.
  const mayDiffer = (): boolean =>
    spreads !== undefined ||
    (sorted.sample.n <= SCREENED_ROWS &&
      smallestCell(model.cells) >= SANDWICH_ROWS &&
      usual.estimator.suggestsUnequalSpreads());
  return { fit: robust && !method.sandwich && mayDiffer() ? fitBy(true) : usual, sorted, spreads };
}

function summaryOf(data: TestData, keys: EffectsKeys, analysis: EffectsAnalysis): Summary {
  const { model, method } = analysis;
  const { design, sample } = data;
  const { fit, sorted, spreads } = estimatesOf(data, keys, analysis);
  const residuals = lazy(() => pickRows(sorted.sample, model.cells.places));
  const whitener = Matrix.from1DArray(sample.k, sample.k, sorted.whitener);
  const fitted = lazy(() => new Polar(residuals(), { center: zeros(sample.k), whitener }));
  const tests = analysis.terms.map((test) => test());
  const covariates = lazy(() => covariateChecks(model, method));
  const unit = ignoredUnit(model, design?.possibleClusters, method);
  return {
    fit,
    estimates: fit.all(),
    residuals,
    fitted,
    check: (pValues, alpha) => {
      const found = unit(pValues, alpha);
      // The checks of the covariates take the rows to be independent too.
      return found && !found.harmless ? [found] : [...(found ? [found] : []), ...covariates()(pValues, alpha)];
    },
    findings: [
      ...designFindings(fit, tests, method.score !== undefined),
      ...spreadFindings(data, keys, analysis, spreads),
      ...residualFindings(data, keys, model, sorted.sample, fitted),
    ],
  };
}
