import { columnSpreads } from '../../estimators/shape';
import { dot, indexOfMax } from '../../numeric/vector';
import { checkAssumptions, type AssumptionFinding } from '../diagnostics/assumptions';
import { logKeys } from '../diagnostics/screening';
import type { TestData, CommonKeys, Significance } from '../framework/test';
import { warningOrDoubt, type CenterFinding } from './findings';
import { fittedPolar } from './robust-frame';
import type { ShapeKeys } from './shape-tests';
import type { ShapeFinding, PairCorrelation } from './shape-values';

/** Spreads this far apart come from units, far more often than from the thing measured. */
const WIDEST_OVER_NARROWEST = 15;
const WIDEST_OVER_THE_REST = 6;
/** Spreads this far apart may come from either. */
const WORTH_A_MENTION = 4;

export type ShapeTestFinding = ShapeFinding | AssumptionFinding | CenterFinding;

/** What unequal units mean for one test. */
interface ScaleEffect {
  consequence: 'rejection' | 'widest-components';
  /** Each column's variance under the null, up to a factor. */
  expected?: number[];
  canStandardize: boolean;
  /** Whether standardized columns would plainly give the same verdict. */
  harmless?(): boolean;
}

/** For tests that are not affine invariant. */
export function dominantScaleFindings(
  { sample, columns }: TestData,
  keys: ShapeKeys,
  { consequence, expected, canStandardize, harmless }: ScaleEffect,
): ShapeFinding[] {
  if (keys.standardize) return [];
  const spreads = columnSpreads(sample).map((spread, j) => spread / Math.sqrt(expected?.[j] ?? 1));
  const [widest, narrowest] = [indexOfMax(spreads), indexOfMax(spreads.map((spread) => -spread))];
  const rest = spreads.filter((_, j) => j !== widest);
  const ratio = spreads[widest] / spreads[narrowest];
  if (!Number.isFinite(ratio) || ratio < WORTH_A_MENTION) return [];
  const dominant =
    ratio >= WIDEST_OVER_NARROWEST || spreads[widest] >= WIDEST_OVER_THE_REST * Math.sqrt(dot(rest, rest));
  return [
    {
      code: 'dominant-scale',
      harmless: !dominant || harmless?.(),
      widest: columns[widest],
      narrowest: columns[narrowest],
      ratio,
      consequence,
      // Contrasts mix the columns, so standardizing them would not undo the units.
      canStandardize: canStandardize && !keys.contrasts,
      logs: logKeys(sample, keys),
    },
  ];
}

/** The tests about shape all assume independent rows, and most of them an elliptical law. */
export function ellipticalRowFindings(
  data: TestData,
  keys: CommonKeys,
  needs: { gaussian: boolean; ellipse: boolean },
): AssumptionFinding[] {
  return checkAssumptions(data.sample, data.columns, () => fittedPolar(data), {
    skewed: { consequence: 'breaks-ellipse', logs: logKeys(data.sample, keys) },
    ties: { consequence: 'approximate' },
    serial: { consequence: 'time-series' },
    elliptical: needs.ellipse ? { consequence: 'false-alarms' } : undefined,
    // Heavy tails can give a Gaussian test of shape any p-value, however small.
    moments: needs.gaussian ? { order: 5, consequence: 'false-alarms', weighed: true } : undefined,
  });
}

/** For a rejection that rests on a large-sample law, and that a more cautious p-value would not bear out. */
export function smallSampleFindings(
  { calibration, rejected }: Significance,
  alpha: number,
  cautiousPValue: () => number | undefined,
): ShapeFinding[] {
  if (calibration.method !== 'asymptotic' || !rejected || (cautiousPValue() ?? 0) <= alpha) return [];
  return [{ code: 'few-rows-per-column', weighed: true }];
}

/** With fewer rows, these tests miss an effect of 20 standard deviations in more than one sample of 20. */
const LEAST_TELLING_ROWS = 7;

/** Why a large p-value says nothing, where the rows are that few. */
export function powerlessDoubt({ sample: { n } }: TestData): ShapeFinding | undefined {
  return n < LEAST_TELLING_ROWS ? { code: 'powerless', n } : undefined;
}

/** Where the joint test finds nothing, and one pair of columns does after adjusting for all the pairs. */
export function lonePairFindings(
  pairs: PairCorrelation[],
  { rejected }: Significance,
  alpha: number,
): { doubt?: ShapeFinding; findings: ShapeFinding[] } {
  if (rejected || pairs.length < 2) return { findings: [] };
  const strongest = pairs.reduce((best, pair) => (pair.pValue < best.pValue ? pair : best));
  return warningOrDoubt({ code: 'one-pair' as const, ...strongest }, alpha);
}
