import { percent } from '../../../common/words';
import { scaled, sum } from '../../numeric/vector';
import type { Significance, Explanation, TestData } from '../framework/test';
import type { Axes } from '../shared/pca/axes';
import { Components, varianceWords } from '../shared/pca/components';
import { shareOf, type Share } from '../shared/pca/share';
import { fittedPolar } from '../shared/robust-frame';
import { SHAPE_WARNINGS } from '../shared/small-sample';
import { adaptedSource } from '../shared/standardize';
import { levelOf, verdictsOn } from '../../../questions/shared/wording';
import { descriptor } from '../../../questions/pca-share/descriptor';
import { shareEstimates, type ObservedShare } from './estimates';
import { shareNotes, trivialShareDoubt } from './notes';
import { rescaledBlocks } from './null-axes';
import type { ShareKeys } from './statistic';

export function explainShare(
  data: TestData,
  keys: ShareKeys,
  observed: ObservedShare,
  evidence: Significance,
): Explanation {
  const { keep, standardize } = keys;
  const { axes } = observed;
  const { explained, lowerBound } = shareEstimates(data.sample, keys, observed, evidence);
  // The table and the plot must add up to the estimate, also where that comes from the test.
  const shown = explained === shareOf(axes.values, keep) ? axes : withShare(axes, { keep, explained });
  const components = new Components(data, keys, shown);
  const subject = keep === 1 ? 'first component explains' : `first ${keep} components explain`;
  return {
    verdicts: verdictsOn(`the ${subject} more than ${percent(keys.explained, 4)} of ${varianceWords(keys)}`),
    doubt: evidence.rejected ? undefined : trivialShareDoubt(keys, data.sample.k),
    effect: `The estimated share is ${shareWords(explained, keys)}, and at least ${shareWords(lowerBound, keys)} with ${levelOf(keys.alpha)} confidence.`,
    ...(standardize && { citation: adaptedSource(descriptor, keys) }),
    estimates: { eigenvalues: components.eigenvalues, explained, lowerBound },
    tables: [components.table()],
    notes: shareNotes(data, keys, observed, evidence),
    standing: SHAPE_WARNINGS,
    fitted: () => fittedPolar(data),
    figures: () => [
      components.screeFigure(keep, lowerBound, keys.explained),
      components.loadingFigure(
        'How much each column counts in the components kept.',
        axes.vectors.slice(0, Math.min(keep, 3)).map((weights, h) => [`Component ${h + 1}`, weights]),
      ),
    ],
    followUp: () => ({
      keys: { keep, explained: keys.explained, ...(standardize && { standardize }) },
      population: { k: data.sample.k, shape: components.shape() },
    }),
  };
}

function withShare(axes: Axes, share: Share): Axes {
  return { ...axes, values: scaled(rescaledBlocks(axes, share).values, sum(axes.values)) };
}

/** A share, with as many decimals as keep it from reading as 100% or as the share tested. */
function shareWords(share: number, { explained }: ShareKeys): string {
  const isDistinct = (decimals: number): boolean =>
    [1, explained].every((mark) => percent(share, decimals) !== percent(mark, decimals));
  return percent(share, [1, 2, 3].find(isDistinct) ?? 4);
}
