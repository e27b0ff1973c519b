import type { Fix } from '../../../common/note';
import type { AssumptionFinding, Consequences } from '../../../engine/tests/diagnostics/assumptions';
import type { LogKeys } from '../../../engine/tests/diagnostics/screening';
import { columnsThat, tailsInWords } from '../wording';
import type { NoteEntries } from './entry';

export const resampleRemedy: Fix = { label: 'Resample', set: { pValue: 'resampled' } };
export const rankTestRemedy: Fix = { label: 'Use the rank test', set: { method: null } };

export function logRemedies(logs: LogKeys | undefined): Fix[] {
  return logs ? [{ label: 'Try log', set: logs }] : [];
}

const APPROXIMATE_NOISE = 'The test is derived for symmetric, continuous noise, so its p-value is approximate.';
const DEPENDENT_ROWS = 'This test assumes independent rows, so the p-value may be far off.';

const consequences: { [Code in keyof Consequences]: Record<Consequences[Code], string> } = {
  skewed: {
    'breaks-symmetry': 'This test assumes symmetry, so skew alone can make it reject, or hide a shift of the median.',
    'breaks-ellipse': 'This test assumes a symmetric cloud, so skew alone can make it reject.',
    'uneven-changes':
      'The test of a change assumes that rises and falls are alike in size, so a few subjects may account for it.',
    'pulls-mean': 'A mean is pulled toward the long tail, and the p-value is only approximate.',
    'shifts-centers': 'That leaves the test valid, but the centres lie below or above the means.',
    'shifts-fitted-centers': 'That does the test little harm, but the centres lie below or above the means.',
    leans: 'The estimate leans toward the long tail.',
    'median-agrees': 'The estimate leans toward the long tail. The verdict holds for the median too.',
    'approximate-noise': APPROXIMATE_NOISE,
  },
  ties: {
    'less-information': 'That leaves the test valid, with less to go on.',
    'rough-intervals': 'The test then has less to go on, and the intervals are rough.',
    conservative: 'The large-sample p-value is then too large. Sign flips allow for ties.',
    approximate: 'This test assumes continuous measurements, so its p-value is only approximate.',
    'approximate-noise': APPROXIMATE_NOISE,
  },
  'not-elliptical': {
    'false-alarms': 'This test assumes that it is, so the p-value may be too small. A mix of groups is a common cause.',
    'lost-power': 'This model is best when it is, so some power may be lost.',
  },
  'serial-dependence': {
    'dependent-rows': DEPENDENT_ROWS,
    'time-series': `${DEPENDENT_ROWS} A time series does this.`,
    'two-series':
      'Two series that drift, or groups that differ in both sets, look related even when they are not. So the p-value may be far too small.',
    'dependent-residuals':
      'That is so even after the terms are allowed for. This test assumes independent rows, so its p-values may be far too small.',
  },
  'heavy-tails': {
    'false-alarms': 'This method assumes Gaussian tails, and rejects far too often on heavier ones.',
    'drive-mean': 'A few rows drive the mean, so this test has little power.',
    'drive-means': 'A few rows drive the means, so this test has little power.',
    'drive-correlations': 'A few rows drive the correlations, and can make or hide a relation.',
    'drive-test': 'A few rows drive this test, so it has little power.',
  },
};

const among = (ofChanges?: boolean): string => (ofChanges ? 'Among the changes, ' : '');

export const assumptionEntries: NoteEntries<AssumptionFinding> = {
  skewed: {
    meaning: 'A column has one tail much longer than the other.',
    harm: 'inexact',
    fact: ({ columns, consequence, ofChanges }) =>
      `${among(ofChanges)}${columnsThat(columns, 'is', 'are')} skewed. ${consequences.skewed[consequence]}`,
    remedies: ({ logs }) => logRemedies(logs),
  },
  ties: {
    meaning: 'Many rows share a value in a column.',
    harm: 'inexact',
    fact: ({ columns, consequence, ofChanges }) =>
      `${among(ofChanges)}${columnsThat(columns, 'has', 'have')} many tied values. ${consequences.ties[consequence]}`,
    remedies: ({ consequence }) => (consequence === 'conservative' ? [resampleRemedy] : []),
  },
  'not-elliptical': {
    meaning: 'The cloud of points is not shaped like an ellipse, which the test assumes.',
    harm: 'inexact',
    fact: ({ consequence }) => `The cloud of points is not elliptical. ${consequences['not-elliptical'][consequence]}`,
    remedies: ({ consequence }) =>
      consequence === 'lost-power' ? [{ label: 'Use independent components', set: { model: null } }] : [],
  },
  'serial-dependence': {
    meaning: 'Rows resemble the rows before them, and the test takes them to be independent.',
    harm: 'dependence',
    fact: ({ columns, consequence }) =>
      `${columnsThat(columns, 'depends', 'depend')} on the row before. ${consequences['serial-dependence'][consequence]}`,
    remedies: ({ consequence }) => {
      if (consequence === 'two-series')
        return [{ label: 'Use the changes from row to row', set: { transform: 'difference' } }];
      return consequence === 'time-series' ? [{ label: 'Test it as a time series', set: { test: 'varma' } }] : [];
    },
  },
  'heavy-tails': {
    meaning: 'The tails are too heavy for the method that was chosen.',
    harm: 'inexact',
    fact: ({ density, consequence, ofChanges }) =>
      `The tails are ${tailsInWords(density)}. ${ofChanges ? 'A few subjects drive the means, so these tests have little power.' : consequences['heavy-tails'][consequence]}`,
    remedies: () => [rankTestRemedy],
  },
};
