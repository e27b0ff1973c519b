import type { Note } from '../../../common/note';
import { percent } from '../../../common/words';
import type { Calibration } from '../../calibration/replicates';
import { resampleFix } from '../diagnostics/assumptions';
import type { Explanation, TestData } from '../framework/hypothesis';
import { levelOf, verdictsOn } from '../shared/wording';
import { fittedPolar } from '../shared/robust-frame';
import type { Axes } from '../shared/pca/axes';
import { Components } from '../shared/pca/components';
import type { ShareKeys } from './statistic';

export function explainShare(
  data: TestData,
  keys: ShareKeys,
  axes: Axes,
  used: number,
  calibration: Calibration,
): Explanation {
  const { keep } = keys;
  const components = new Components(data, keys, axes);
  const [explained, lowerBound] = [components.shareOf(keep), components.lowerBound(keep)];
  const subject = keep === 1 ? 'first component explains' : `first ${keep} components explain`;
  const finding = `${subject} more than ${percent(keys.explained, 4)} of the variance`;
  return {
    verdicts: verdictsOn(`the ${finding}`),
    effect: `The estimated share is ${percent(explained)}, and at least ${percent(lowerBound)} with ${levelOf(keys.alpha)} confidence.`,
    estimates: { eigenvalues: components.eigenvalues, explained, lowerBound },
    tables: [components.table()],
    notes: [
      ...trivialShareNotes(keys, data.sample.k),
      ...components.notes(
        used,
        [keep - 1],
        'The share of those kept is then overestimated, and the p-value may be too small.',
      ),
      ...smallSampleNotes(data, calibration),
    ],
    fitted: () => fittedPolar(data),
    figures: () => [
      components.screeFigure(keep, keys.explained),
      components.loadingFigure(
        'How much each column counts in the components kept.',
        axes.vectors.slice(0, Math.min(keep, 3)).map((weights, h) => [`Component ${h + 1}`, weights]),
      ),
    ],
    followUp: () => ({
      keys: { keep, explained: keys.explained },
      population: { k: data.sample.k, shape: components.shape() },
    }),
  };
}

function trivialShareNotes({ keep, explained }: ShareKeys, k: number): Note[] {
  if (explained > keep / k) return [];
  const text = `The first ${keep} of ${k} components always explain at least ${percent(keep / k)}, so there is nothing to test. Ask for a larger share.`;
  return [
    {
      kind: 'warning',
      code: 'trivial-share',
      text,
      fixes: [{ label: 'Change the share', set: {}, focus: 'explained' }],
    },
  ];
}

function smallSampleNotes({ sample }: TestData, { method }: Calibration): Note[] {
  if (method !== 'asymptotic' || sample.n >= 30 * sample.k) return [];
  const text = 'With so few rows the first components look larger than they are, so this p-value may be too small.';
  return [{ kind: 'warning', code: 'small-sample', text, fixes: [resampleFix] }];
}
