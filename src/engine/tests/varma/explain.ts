import jStat from 'jstat';
import { rounded } from '../../../common/words';
import { shapeOf } from '../../estimators/shape';
import { fitVar } from '../../estimators/var-fit';
import { attempt } from '../../numeric/failure';
import { lazy } from '../../numeric/memo';
import { about } from '../diagnostics/screening';
import type { EstimateTable } from '../../../questions/shared/figure';
import type { Significance, Explanation, TestData } from '../framework/test';
import type { Scenario } from '../framework/scenario';
import { levelOf } from '../../../questions/shared/wording';
import { crossCorrelations, strongest, untestedCorrelation, type LagCorrelation } from './correlations';
import { lagFigure, residualFigure } from '../../../questions/varma/figures';
import type { FittedSeries } from './fitted-series';
import { givenOrder, lastTestedLag } from './keys';
import type { LawFault } from './law-faults';
import { lawNotes, modelNotes, nextStepNotes, noiseNotes, trendNote } from './notes';
import type { PickedOrder } from './order';
import { trendingColumns } from './trend';
import { correlationInWords, noOrderDoubt, testedLags, untestedLagDoubt, verdictsOf } from './verdict';

/** What the data show, whatever the p-value. */
interface Findings {
  /** Up to the last lag that is tested or reported. */
  correlations: number[][][];
  missed?: LagCorrelation;
  trending: string[];
}

/** The explanation for any p-value. The findings are made once, when the first is asked for. */
export function explainVarma(
  data: TestData,
  fitted: FittedSeries,
  picked: PickedOrder | undefined,
  faults: () => LawFault[],
): (evidence: Significance) => Explanation {
  const findings = lazy(() => findingsOf(data, fitted));
  return (evidence) => {
    const { columns } = data;
    const { keys, polar, model, level } = fitted;
    const { missed, trending } = findings();
    const { rejected } = evidence;
    const correlations = findings().correlations.slice(0, keys.lags);
    const ar = model.ar.map((matrix) => matrix.to2DArray());
    const doubt = missed
      ? untestedLagDoubt(keys, missed, columns)
      : picked?.whitens === false
        ? noOrderDoubt(keys)
        : undefined;
    // Every other check would only echo a trend.
    const checks =
      trending.length > 0
        ? [trendNote(data, keys, trending, evidence)]
        : [
            ...(evidence.calibration.method === 'resampled' ? [] : lawNotes(faults(), evidence)),
            ...noiseNotes(data, fitted, evidence),
            ...(rejected || !doubt ? nextStepNotes(data, keys, rejected, picked) : []),
          ];
    return {
      verdicts: verdictsOf(keys, picked),
      doubt: rejected ? undefined : doubt,
      effect: effectOf(columns, fitted, findings(), rejected),
      estimates: {
        crossCorrelations: correlations,
        ...(picked && { order: picked.order, ar }),
        ...(keys.fit ? { ar, intercept: Array.from(level) } : { center: Array.from(level) }),
      },
      tables: [
        lagTable('Scored cross-correlations at lag 1', correlations[0], columns),
        ...(keys.fit ? ar.map((matrix, i) => lagTable(`Fitted coefficients at lag ${i + 1}`, matrix, columns)) : []),
      ],
      notes: [...modelNotes(keys, picked), ...checks],
      fitted: () => polar,
      figures: (shown) => [
        lagFigure(correlations, columns, chanceBand(fitted), keys.alpha),
        residualFigure(data, polar, shown, keys.fit + givenOrder(keys) > 0),
      ],
      followUp: () => followUp(data, fitted),
    };
  };
}

function findingsOf({ sample, columns }: TestData, fitted: FittedSeries): Findings {
  const { keys, polar } = fitted;
  return {
    correlations: crossCorrelations(fitted, Math.min(Math.max(keys.lags, lastTestedLag(keys)), polar.sample.n - 1)),
    missed: untestedCorrelation(fitted),
    // A given model may account for a series that wanders, so there the residuals are judged.
    trending: trendingColumns(keys.ar?.length ? polar.sample : sample, columns),
  };
}

function chanceBand({ keys, polar }: FittedSeries): number {
  return -jStat.normal.inv(keys.alpha / 2, 0, 1) / Math.sqrt(polar.sample.n);
}

function effectOf(columns: string[], fitted: FittedSeries, findings: Findings, rejected: boolean): string {
  const { keys } = fitted;
  const { correlations, missed, trending } = findings;
  const tested = strongest(correlations.slice(0, lastTestedLag(keys)));
  const modelled = keys.fit + givenOrder(keys) > 0;
  const largest = `At ${testedLags(keys)}, the strongest ${modelled ? 'remaining ' : ''}correlation is ${correlationInWords(tested, columns)}.`;
  if (rejected && !modelled && trending.length > 0)
    return `${largest} ${about(trending, 'trends or wanders', 'trend or wander')}, which alone would give this result.`;
  if (missed && (!rejected || Math.abs(missed.value) > Math.abs(tested.value)))
    return `${largest} At later lags it is ${correlationInWords(missed, columns)}.`;
  return `${largest} Chance alone keeps ${levelOf(keys.alpha)} of them within ±${rounded(chanceBand(fitted), 2)}.`;
}

function lagTable(title: string, matrix: number[][], columns: string[]): EstimateTable {
  return { title, head: ['Now \\ earlier', ...columns], rows: matrix.map((row, a) => [columns[a], ...row]) };
}

/** The population is the autoregression, one lag longer than the model tested, that fits these data. */
function followUp({ sample }: TestData, { keys, polar }: FittedSeries): Scenario {
  const { ar = [], ma = [], fit, extra } = keys;
  const order = fit + ar.length + 3 * ma.length + Math.max(1, extra);
  const longer = sample.n > 2 * order * (sample.k + 1) ? attempt(() => fitVar(sample, order).ar) : undefined;
  return {
    keys: { ...(fit ? { fit } : { ar, ma }), extra },
    population: {
      k: sample.k,
      shape: shapeOf(polar.frame.whitener).to2DArray(),
      ar: longer?.map((matrix) => matrix.to2DArray()) ?? [],
    },
  };
}
