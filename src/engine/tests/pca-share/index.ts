import { Matrix } from 'ml-matrix';
import { lowerNormalLaw } from '../../calibration/law';
import { Refusal } from '../../numeric/failure';
import { distancesIn } from '../../numeric/frame';
import { lazy } from '../../numeric/memo';
import { times } from '../../numeric/vector';
import type { ComputedTest, Test, TestData } from '../framework/test';
import { axesOf, frameOn, leastRowsForAxes } from '../shared/pca/axes';
import { axisNulls } from '../shared/pca/null-models';
import { powerlessDoubt } from '../shared/shape-findings';
import { withCloserLaw } from '../shared/shape-tests';
import { assessShare, trivialShare, type ShareAssessment } from './assess';
import { cautiousSharePValue, distortedNull, shiftedLaw } from './corrections';
import { shareNull } from './null-axes';
import { farVariant, shareStatistic, type ShareKeys } from './statistic';
import type { ShareFault } from './values';

const PLANNED_SHARE = 0.7;

export const pcaShare: Test<ShareKeys, ShareAssessment> = {
  fairRival: 'davis',
  safeguards: [distortedNull],
  leastRows: leastRowsForAxes,
  run,
  scenario: (points, k) => {
    const share = Math.min(0.999, PLANNED_SHARE + points / 100);
    const shape = Matrix.diag(times(k, (h) => (h === 0 ? share : (1 - share) / (k - 1)))).to2DArray();
    return { keys: { keep: 1, explained: PLANNED_SHARE }, population: { k, shape } };
  },
};

function run(data: TestData, keys: ShareKeys, safeguards: readonly string[]): ComputedTest<ShareAssessment> {
  const { sample } = data;
  if (keys.keep >= sample.k)
    throw new Refusal<ShareFault>({ code: 'every-component-kept', keep: keys.keep, k: sample.k });
  const axes = axesOf(data, keys);
  const variant = safeguards.includes('far-null') ? farVariant(sample, axes, keys) : 'paper';
  const nullAxes = lazy(() => shareNull(sample, axes, keys, variant !== 'paper'));
  const { statistic, n } = shareStatistic(sample, axes, keys, variant);
  const cautiousPValue = (): number => cautiousSharePValue(statistic, n, axes, keys);
  const computed: ComputedTest<ShareAssessment> = {
    statistic,
    law: lowerNormalLaw,
    nulls: axisNulls(sample, keys, nullAxes, (drawn, fitted) => shareStatistic(drawn, fitted, keys, variant).statistic),
    n,
    symbol: 'T',
    cautiousPValue,
    blindSpot: trivialShare(keys, sample.k) ?? powerlessDoubt(data),
    nullDistances: () => distancesIn(sample, frameOn(nullAxes())),
    assess: (significance) => assessShare(data, keys, { axes, n, cautiousPValue }, significance),
  };
  return keys.method === 'rank' ? withCloserLaw(computed, sample, () => shiftedLaw(n, axes, keys)) : computed;
}
