import { canResample } from '../../inference/budget';
import { fTail } from '../../numeric/distributions';
import type { Sample } from '../../numeric/sample';
import { dot, sum } from '../../numeric/vector';
import type { Safeguard } from '../framework/test';
import { axesOf, isRobust, type Axes } from '../shared/pca/axes';
import { hasManyColumns } from './laws';
import { unitDirection, type DirectionKeys } from './statistic';
import type { DirectionFinding } from './values';

/** A true axis seems this plainly coupled to the other directions once in 100 samples. */
const COUPLED = 0.01;
/** Near the null, the paper's Q is seldom less than this part of the variant's, beyond its own inflation. */
const COLLAPSED = 0.8;

export const farDirection: Safeguard<DirectionKeys, DirectionFinding> = {
  name: 'far-null',
  trigger(data, keys, paper, variant) {
    if (!isRobust(keys) || keys.standardize) return undefined;
    const { sample } = data;
    const wide = hasManyColumns(sample);
    if (wide && !canResample(paper)) return { code: 'rough-axes' };
    if (!wide && paper.law.pValue(paper.statistic) < 0.001) return undefined;
    if (couplingPValue(sample, axesOf(data, keys), unitDirection(keys, sample.k)) > COUPLED) return undefined;
    const expected = (variant()?.statistic ?? 0) * (1 + sample.k / sample.n);
    if (paper.statistic >= COLLAPSED * expected) return undefined;
    return { code: 'far-direction' };
  },
};

/**
 * The F test of the rows' part along b against their other parts, in the robust shape V: 1/(1 − R²) = b′Vb·b′V⁻¹b.
 * A shape made from signs has the noise of k/(k + 2) as many Gaussian rows.
 */
function couplingPValue({ n, k }: Sample, { values, vectors }: Axes, direction: number[]): number {
  const parts = vectors.map((vector) => dot(vector, direction) ** 2);
  const odds = dot(parts, values) * sum(parts.map((part, h) => part / values[h])) - 1;
  const df = ((n - k) * k) / (k + 2);
  return fTail((Math.max(0, odds) * df) / (k - 1), k - 1, df);
}
