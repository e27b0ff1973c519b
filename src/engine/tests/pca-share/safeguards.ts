import { sum } from '../../numeric/vector';
import type { Safeguard } from '../framework/test';
import { axesOf, isRobust } from '../shared/pca/axes';
import { isOrdered, projected, rescaledBlocks } from './null-axes';
import { farVariant, type ShareKeys } from './statistic';
import type { ShareFinding } from './values';

/** Sampling noise alone seldom makes the projection change an eigenvalue by such a factor. */
const SWAMPED = 6;
/** Near the null, the two statistics seldom differ by this much. */
const WEAKENED = 0.3;

export const distortedNull: Safeguard<ShareKeys, ShareFinding> = {
  name: 'far-null',
  trigger(data, keys, paper, variant) {
    if (!isRobust(keys)) return undefined;
    const axes = axesOf(data, keys);
    if (farVariant(data.sample, axes, keys) === 'wald') return { code: 'plain-share' };
    if (keys.standardize) return undefined;
    const [paperNull, rescaled] = [projected(axes, keys), rescaledBlocks(axes, keys)];
    const factors = paperNull.values.map((value, h) => value / sum(paperNull.values) / rescaled.values[h]);
    // A small eigenvalue that shrinks among those left out only weakens evidence for the null.
    const swamped = factors.some((factor, h) => factor > SWAMPED || (h < keys.keep && factor < 1 / SWAMPED));
    const weakened = (): boolean =>
      factors[keys.keep - 1] < 1 && (variant()?.statistic ?? 0) < Math.min(-1, paper.statistic - WEAKENED);
    if (!swamped && isOrdered(paperNull, keys) && !weakened()) return undefined;
    return { code: 'distorted-null' };
  },
};
