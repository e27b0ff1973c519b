import jStat from 'jstat';
import { shapeOf } from '../../estimators/shape';
import { fitVar } from '../../estimators/var-fit';
import { attempt } from '../../numeric/failure';
import { lazy } from '../../numeric/memo';
import { sliceRows } from '../../numeric/sample';
import type { AssumptionFinding } from '../diagnostics/assumptions';
import type { Scenario } from '../framework/scenario';
import type { Assessment, Significance, TestData } from '../framework/test';
import { crossCorrelations, strongest, untestedCorrelation } from './correlations';
import {
  doubtOf,
  lawFindings,
  modelFindings,
  nextSteps,
  noiseFindings,
  trendFinding,
  trendingColumns,
} from './findings';
import type { FittedSeries } from './fitted-series';
import { givenOrder, lastTestedLag } from './keys';
import type { LagCorrelation, LawFault, PickedOrder, VarmaEstimates, VarmaFinding } from './values';

/** What the series shows, whatever the p-value. */
interface SeriesSummary {
  estimates: VarmaEstimates;
  /** The order of the fitted autoregression; 0 where none was fitted. */
  order: number;
  picked?: PickedOrder;
  /** A model was fitted or given, so the correlations are those of its residuals. */
  modelled: boolean;
  lastLag: number;
  /** The largest correlation at the lags tested, and one beyond them that is too strong for chance. */
  largest: LagCorrelation;
  missed?: LagCorrelation;
  /** White noise keeps a share 1 − alpha of its correlations within ± this. */
  chanceBand: number;
  trending: string[];
}

export type VarmaAssessment = Assessment<VarmaEstimates, VarmaFinding | AssumptionFinding> & SeriesSummary;

/** The assessment for any p-value. The summary is made once, when the first is asked for. */
export function varmaAssessor(
  data: TestData,
  fitted: FittedSeries,
  picked: PickedOrder | undefined,
  faults: () => LawFault[],
): (significance: Significance) => VarmaAssessment {
  const summary = lazy(() => summaryOf(data, fitted, picked));
  return (significance) => {
    const { keys, polar } = fitted;
    const { missed, trending } = summary();
    const { rejected, calibration } = significance;
    const doubt = rejected ? undefined : doubtOf(data, keys, missed, picked);
    // Every other check would only echo a trend.
    const checks =
      trending.length > 0
        ? [trendFinding(data, keys, trending, significance)]
        : [
            ...(calibration.method === 'resampled' ? [] : lawFindings(faults(), significance)),
            ...noiseFindings(data, fitted, significance),
            ...(doubt || picked ? [] : nextSteps(data, keys, rejected)),
          ];
    return {
      ...summary(),
      doubt,
      findings: [...modelFindings(keys, picked), ...checks],
      fitted: () => polar,
      followUp: () => followUp(data, fitted),
    };
  };
}

function summaryOf({ sample, columns }: TestData, fitted: FittedSeries, picked?: PickedOrder): SeriesSummary {
  const { keys, polar, model, level } = fitted;
  const lastLag = lastTestedLag(keys);
  const correlations = crossCorrelations(fitted, Math.min(Math.max(keys.lags, lastLag), polar.sample.n - 1));
  const ar = model.ar.map((matrix) => matrix.to2DArray());
  return {
    estimates: {
      crossCorrelations: correlations.slice(0, keys.lags),
      ...(picked && { order: picked.order, ar }),
      ...(keys.fit ? { ar, intercept: Array.from(level) } : { center: Array.from(level) }),
    },
    order: keys.fit,
    picked,
    modelled: keys.fit + givenOrder(keys) > 0,
    lastLag,
    largest: strongest(correlations.slice(0, lastLag)),
    missed: untestedCorrelation(fitted),
    chanceBand: -jStat.normal.inv(keys.alpha / 2, 0, 1) / Math.sqrt(polar.sample.n),
    // A given model may account for a series that wanders, so there the residuals are judged.
    trending: trendingColumns(keys.ar?.length ? polar.sample : sample, columns),
  };
}

/** The fit makes two copies of its rows, and this many give a plan all the digits that it can use. */
const MOST_FOLLOW_UP_ROWS = 100_000;

/** The population is the autoregression, one lag longer than the model tested, that fits these data. */
function followUp({ sample }: TestData, { keys, polar }: FittedSeries): Scenario {
  const { ar = [], ma = [], fit, extra } = keys;
  const order = fit + ar.length + 3 * ma.length + Math.max(1, extra);
  const start = sliceRows(sample, 0, Math.min(sample.n, MOST_FOLLOW_UP_ROWS));
  const longer = start.n > 2 * order * (sample.k + 1) ? attempt(() => fitVar(start, order).ar) : undefined;
  return {
    keys: { ...(fit ? { fit } : { ar, ma }), extra },
    population: {
      k: sample.k,
      shape: shapeOf(polar.frame.whitener).to2DArray(),
      ar: longer?.map((matrix) => matrix.to2DArray()) ?? [],
    },
  };
}
