import { Matrix } from 'ml-matrix';
import { InputError } from '../../../common/input-error';
import { lowerNormalLaw } from '../../calibration/law';
import { distancesIn } from '../../numeric/frame';
import { lazy } from '../../numeric/memo';
import { times } from '../../numeric/vector';
import type { ComputedTest, Test, TestData } from '../framework/test';
import { frameOn } from '../shared/pca/axes';
import { axesOf, leastRows } from '../shared/pca/fit';
import { withCloserLaw } from '../shared/shape-refits';
import { explainShare } from './explain';
import { shiftedLaw } from './laws';
import { fittedNull, shareNulls } from './null-models';
import { farNull } from './safeguards';
import { shareStatistic, type ShareKeys } from './statistic';

const PLANNED_SHARE = 0.7;

export const pcaShare: Test<ShareKeys> = {
  fairRival: 'davis',
  safeguards: [farNull],
  leastRows,
  run,
  scenario: (points, k) => {
    const share = Math.min(0.999, PLANNED_SHARE + points / 100);
    const shape = Matrix.diag(times(k, (h) => (h === 0 ? share : (1 - share) / (k - 1)))).to2DArray();
    return { keys: { keep: 1, explained: PLANNED_SHARE }, population: { k, shape } };
  },
};

function run(data: TestData, keys: ShareKeys, safeguards: readonly string[]): ComputedTest {
  const { sample } = data;
  if (keys.keep >= sample.k) {
    throw new InputError(
      `"keep" is ${keys.keep}, and must be less than the ${sample.k} columns: all components explain everything.`,
      { key: 'keep' },
    );
  }
  const rescaled = safeguards.includes('far-null');
  const axes = axesOf(data, keys);
  const nullAxes = lazy(() => fittedNull(sample, axes, keys, rescaled));
  const { statistic, n } = shareStatistic(sample, axes, keys, rescaled);
  const computed: ComputedTest = {
    statistic,
    law: lowerNormalLaw,
    nulls: shareNulls(sample, nullAxes, keys, rescaled),
    n,
    symbol: 'T',
    nullDistances: () => distancesIn(sample, frameOn(nullAxes())),
    explain: (evidence) => explainShare(data, keys, { axes, statistic, n, rescaled }, evidence),
  };
  return keys.method === 'rank' ? withCloserLaw(computed, sample, () => shiftedLaw(n, axes, keys)) : computed;
}
