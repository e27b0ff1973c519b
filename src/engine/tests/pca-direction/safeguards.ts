import { canResample } from '../../inference/budget';
import { fTail } from '../../numeric/distributions';
import type { Sample } from '../../numeric/sample';
import { dot, sum } from '../../numeric/vector';
import type { Safeguard } from '../framework/test';
import { isRobust, type Axes } from '../shared/pca/axes';
import { axesOf } from '../shared/pca/fit';
import { hasManyColumns } from './laws';
import { unitDirection, type DirectionKeys } from './statistic';

/** A true axis seems this plainly coupled to the other directions once in 100 samples. */
const COUPLED = 0.01;
/** Near the null, the paper's Q is seldom less than this part of the variant's, beyond its own inflation. */
const COLLAPSED = 0.8;

export const farNull: Safeguard<DirectionKeys> = {
  name: 'far-null',
  trigger(data, keys, paper, variant) {
    if (!isRobust(keys) || keys.standardize) return undefined;
    const { sample } = data;
    const wide = hasManyColumns(sample);
    if (wide && !canResample(paper)) {
      return "With so many columns for the rows, the estimated axes lie far from the true ones, and the paper's test rejects too often. This variant does not rely on them.";
    }
    if (!wide && paper.law.pValue(paper.statistic) < 0.001) return undefined;
    if (couplingPValue(sample, axesOf(data, keys), unitDirection(keys, sample.k)) > COUPLED) return undefined;
    const expected = (variant()?.statistic ?? 0) * (1 + sample.k / sample.n);
    if (paper.statistic >= COLLAPSED * expected) return undefined;
    return "The direction tested lies far from the estimated one, where the paper's test loses its power. This variant keeps it.";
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
