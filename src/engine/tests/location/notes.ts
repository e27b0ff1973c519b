import type { Note } from '../../../common/note';
import type { Polar } from '../../estimators/polar';
import type { Tally } from '../../numeric/tally';
import { scoreNamed } from '../../scores/score';
import { assumptionNotes, dependentRows, needsMoments, resampleFix } from '../diagnostics/assumptions';
import { logFix } from '../diagnostics/screening';
import type { Significance, TestData } from '../framework/test';
import { signedRankZ } from './by-column';
import type { LocationFit, LocationKeys } from './methods';

/** Beyond this z, a sign test would reject at any usual level, even after a search through the columns. */
const CLEAR = 3.9;

/** Whether some column's median is plainly off target, which no skew can bring about. */
export function medianIsOffTarget(tallies: Tally[], target: number[]): boolean {
  const sign = scoreNamed('sign', 'location', 1);
  return tallies.some((tally, j) => Math.abs(signedRankZ(tally, target[j], sign)) > CLEAR);
}

export function locationAssumptions(
  data: TestData,
  keys: LocationKeys,
  fitted: () => Polar,
  { calibration, rejected }: Significance,
  offTarget: boolean,
): Note[] {
  const ranked = keys.method !== 'hotelling';
  const flipped = calibration.method === 'resampled';
  // Contrasts of skewed columns have medians away from zero even where the columns are alike.
  const harmless = rejected && offTarget && !keys.contrasts;
  return assumptionNotes(data.sample, data.columns, fitted, {
    skewed: {
      kind: harmless ? 'info' : 'warning',
      text: harmless
        ? 'The estimate leans toward the long tail. The verdict holds for the median too.'
        : ranked
          ? 'This test assumes symmetry, so skew alone can make it reject, or hide a shift of the median.'
          : 'A mean is pulled toward the long tail, and the p-value is only approximate.',
      // The log of a positive column is no nearer to answering "is it zero?".
      fixes: keys.center || keys.minus ? logFix(data.sample, keys) : [],
    },
    ties:
      flipped || rejected || !ranked
        ? { kind: 'info', text: 'That leaves the test valid, with less to go on.' }
        : { text: 'The large-sample p-value is then too large. Sign flips allow for ties.', fixes: [resampleFix] },
    serial: dependentRows,
    elliptical:
      keys.method === 'rank' && keys.model === 'elliptical'
        ? {
            kind: 'info',
            text: 'This model is best when it is, so some power may be lost.',
            fixes: [{ label: 'Use independent components', set: { model: null } }],
          }
        : undefined,
    moments: ranked ? undefined : needsMoments(3, 'A few rows drive the mean, so this test has little power.'),
  });
}

export function closeKurtoses({ kurtoses = [] }: LocationFit, n: number): Note[] {
  if (!kurtoses.some((kurtosis, r) => r > 0 && Math.log(kurtoses[r - 1] / kurtosis) < 2 / Math.sqrt(n))) return [];
  const text =
    'Some components have similar tails, so their separate parts of Q mean little. The p-value is not harmed.';
  return [{ kind: 'info', code: 'close-kurtoses', text }];
}
