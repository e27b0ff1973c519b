import { centerEstimator } from '../../estimators/center-intervals';
import { Polar } from '../../estimators/polar';
import { comparisonMethod } from '../../inference/comparisons/method';
import { compareToTarget, type ColumnComparisons } from '../../inference/comparisons/to-target';
import { columnTallies } from '../../numeric/bins';
import type { Sample } from '../../numeric/sample';
import { indexOfMax, zeros } from '../../numeric/vector';
import { checkAssumptions, type AssumedOfRows, type AssumptionFinding } from '../diagnostics/assumptions';
import { logKeys } from '../diagnostics/screening';
import type { Assessment, TestData, Significance } from '../framework/test';
import { fewRowsPerColumn } from '../shared/diagonal-safeguard';
import type { FarStatistic } from '../shared/far-null';
import { atCenterFindings, loneColumnFindings, type CenterFinding } from '../shared/findings';
import { fittedPolar, robustFrame, scatterOf } from '../shared/robust-frame';
import { farCenterFindings } from './far-center';
import type { LocationFit, LocationKeys } from './methods';
import type { LocationEstimates, LocationFinding } from './values';

export interface LocationAssessment extends Assessment<
  LocationEstimates,
  LocationFinding | CenterFinding | AssumptionFinding
> {
  target: number[];
  compared: ColumnComparisons;
  /** The column that departs most. */
  leading: number;
  /** The joint test rejects, and no column shows the effect alone. */
  onlyJointly: boolean;
  /** The rows that equal the target, which a signed-rank test leaves out. */
  atTarget: number;
  components: Pick<LocationFit, 'parts' | 'kurtoses'>;
}

/** What the test hands on. */
interface LocationRun {
  fit: LocationFit;
  /** The rows that it kept. */
  used: Sample;
  far?: FarStatistic;
}

export function assessLocation(
  data: TestData,
  keys: LocationKeys,
  { fit, used, far }: LocationRun,
  significance: Significance,
): LocationAssessment {
  const { sample, columns, fits } = data;
  const { n, k } = sample;
  const { alpha } = keys;
  const { rejected } = significance;
  const classical = keys.method === 'hotelling';
  const target = keys.center ?? zeros(k);
  const method = comparisonMethod(keys, classical, significance);
  const tallies = fits.get(`tallies ${method.mayBin}`, () => columnTallies(sample, method.mayBin));
  const nominalVariance = keys.method === 'rank';
  const compared = compareToTarget({ sample, tallies, flipped: used, target, nominalVariance }, method);
  const leading = far?.column ?? indexOfMax(compared.columns.map(({ z }) => Math.abs(z)));
  const { pValue } = compared.columns[leading];
  const lone = loneColumnFindings({ column: columns[leading], pValue }, k, significance, alpha);
  const { center, intervals, estimator } = fits.get(`intervals ${classical} ${alpha}`, () =>
    centerEstimator(sample, { classical, alpha, fit: () => robustFrame(data) })(sample),
  );
  const byColumn = compared.columns.map(({ estimate, interval, pValue: adjusted, shares }, j) => ({
    column: columns[j],
    estimate,
    interval,
    pValue: adjusted,
    ...(shares && { shares }),
  }));
  const fitted = (): Polar => fittedPolar(data);
  const atTarget = n - used.n;
  const isPaired = keys.minus !== undefined && target.every((value) => value === 0);
  return {
    estimates: { center, intervals, estimator, byColumn },
    doubt: lone.doubt,
    findings: [
      ...farCenterFindings(data, keys),
      ...lone.findings,
      ...(keys.method === 'rank' && !rejected && fewRowsPerColumn(sample)
        ? [{ code: 'many-columns' as const, n, k }]
        : []),
      ...checkAssumptions(sample, columns, fitted, assumedOfRows(sample, keys, significance, compared.medianIsOff)),
      ...(hasCloseKurtoses(fit, n) ? [{ code: 'close-kurtoses' as const }] : []),
      ...(isPaired && atTarget > 0
        ? [{ code: 'unchanged-pairs' as const, unchanged: atTarget, n }]
        : atCenterFindings(atTarget)),
    ],
    target,
    compared,
    leading,
    onlyJointly: rejected && !far && pValue > alpha,
    atTarget,
    components: fit,
    fitted,
    followUp: () => ({
      keys: { ...(keys.method === 'rank' && { model: keys.model }) },
      population: {
        k,
        center: byColumn.map(({ estimate }, j) => estimate - target[j]),
        shape: scatterOf(sample, fitted().frame).to2DArray(),
      },
    }),
  };
}

function assumedOfRows(
  sample: Sample,
  keys: LocationKeys,
  { calibration, rejected }: Significance,
  medianIsOff: boolean,
): AssumedOfRows {
  const ranked = keys.method !== 'hotelling';
  // Contrasts of skewed columns have medians away from zero even where the columns are alike.
  const medianAgrees = rejected && medianIsOff && !keys.contrasts;
  const allowsForTies = calibration.method === 'resampled' || rejected || !ranked;
  return {
    skewed: {
      consequence: medianAgrees ? 'median-agrees' : ranked ? 'breaks-symmetry' : 'pulls-mean',
      harmless: medianAgrees,
      weighed: true,
      // The log of a positive column is no nearer to answering "is it zero?".
      logs: keys.center || keys.minus ? logKeys(sample, keys) : undefined,
    },
    ties: allowsForTies ? { consequence: 'less-information', harmless: true } : { consequence: 'conservative' },
    serial: { consequence: 'time-series' },
    elliptical:
      keys.method === 'rank' && keys.model === 'elliptical' ? { consequence: 'lost-power', harmless: true } : undefined,
    moments: ranked ? undefined : { order: 3, consequence: 'drive-mean' },
  };
}

function hasCloseKurtoses({ kurtoses = [] }: LocationFit, n: number): boolean {
  return kurtoses.some((kurtosis, r) => r > 0 && Math.log(kurtoses[r - 1] / kurtosis) < 2 / Math.sqrt(n));
}
