import { sum } from '../../numeric/vector';
import type { Safeguard } from '../framework/test';
import { isRobust } from '../shared/pca/axes';
import { axesOf } from '../shared/pca/fit';
import { projected, rescaledBlocks } from './null-axes';
import type { ShareKeys } from './statistic';

/** Sampling noise alone seldom makes the projection change an eigenvalue by such a factor. */
const SWAMPED = 6;

export const farNull: Safeguard<ShareKeys> = {
  name: 'far-null',
  trigger(data, keys) {
    if (!isRobust(keys) || keys.standardize) return undefined;
    const axes = axesOf(data, keys);
    const [paper, rescaled] = [projected, rescaledBlocks].map((fit) => fit(axes, keys).values);
    const factors = paper.map((value, h) => value / sum(paper) / rescaled[h]);
    // A small eigenvalue that shrinks among those left out only weakens evidence for the null.
    if (!factors.some((factor, h) => factor > SWAMPED || (h < keys.keep && factor < 1 / SWAMPED))) return undefined;
    return "The paper's test would distort the smallest components to fit the share tested, and its p-value with them. This variant keeps their proportions.";
  },
};
