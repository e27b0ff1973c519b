import { percent } from '../../common/words';
import type { ShareAssessment } from '../../engine/tests/pca-share/assess';
import type { ShareKeys } from '../../engine/tests/pca-share/statistic';
import {
  biplotFigure,
  componentTable,
  loadingTable,
  screeFigure,
  varianceInWords,
  weightsFigure,
} from '../shared/components';
import type { TestRun, Telling } from '../shared/question';
import { adaptedSource } from '../shared/shape-keys';
import { levelOf, verdictsOn } from '../shared/wording';
import { descriptor } from './descriptor';

export function tellShare({ estimates, components }: ShareAssessment, { data, keys }: TestRun<ShareKeys>): Telling {
  const { keep, alpha } = keys;
  const { explained, lowerBound } = estimates;
  const subject = keep === 1 ? 'first component explains' : `first ${keep} components explain`;
  return {
    verdicts: verdictsOn(`the ${subject} more than ${percent(keys.explained, 4)} of ${varianceInWords(keys)}`),
    effect: `${keep === 1 ? 'It explains' : 'They explain'} an estimated ${shareInWords(explained, keys)}, and at least ${shareInWords(lowerBound, keys)} with ${levelOf(alpha)} confidence.`,
    ...(keys.standardize && { citation: adaptedSource(descriptor, keys) }),
    tables: [componentTable(components, keys), loadingTable(components, keep)],
    figures: (shown) => [
      biplotFigure(data, components, 2, shown),
      screeFigure(components, alpha, { at: keep, bound: lowerBound, target: keys.explained }),
      weightsFigure(
        data.columns,
        'How much each column counts in the components kept.',
        components.vectors.slice(0, Math.min(keep, 3)).map((weights, h) => [`PC${h + 1}`, weights]),
      ),
    ],
  };
}

/** A share, with as many decimals as keep it from reading as 100% or as the share tested. */
function shareInWords(share: number, { explained }: ShareKeys): string {
  const isDistinct = (decimals: number): boolean =>
    [1, explained].every((mark) => percent(share, decimals) !== percent(mark, decimals));
  return percent(share, [1, 2, 3].find(isDistinct) ?? 4);
}
