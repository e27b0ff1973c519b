import { rootFrom } from '../../numeric/root';
import { added, dot, sum } from '../../numeric/vector';
import { correlationAxes, matrixOf, type Axes } from '../shared/pca/axes';
import { contrast, logOdds, shareOf, type Share } from '../shared/pca/share';

/** The paper's null: λ − c·c′λ/c′c. Where those are not all positive, each block is rescaled. */
export function projected(axes: Axes, share: Share): Axes {
  const c = contrast(axes.values.length, share);
  const values = added(axes.values, c, -dot(c, axes.values) / dot(c, c));
  return values.every((value) => value > 0) ? { ...axes, values } : rescaledBlocks(axes, share);
}

/** Eigenvalues that satisfy the null and keep their ratios within each block. */
export function rescaledBlocks(axes: Axes, { keep, explained }: Share): Axes {
  const [kept, rest] = [sum(axes.values.slice(0, keep)), sum(axes.values.slice(keep))];
  return {
    ...axes,
    values: axes.values.map((value, h) => value * (h < keep ? explained / kept : (1 - explained) / rest)),
  };
}

/**
 * A correlation matrix with that share. To raise the share, the eigenvalues kept are multiplied by eˣ; to lower it,
 * all are raised to the power eˣ < 1, which keeps their order. Each change is standardised again, so x is searched for.
 */
export function correlationWithShare(axes: Axes, { keep, explained }: Share): Axes {
  const moved = (x: number): Axes => {
    const values = axes.values.map((value, h) => (x < 0 ? value ** Math.exp(x) : value * Math.exp(h < keep ? x : 0)));
    return correlationAxes(axes.center, matrixOf({ ...axes, values }));
  };
  let last = axes;
  const excess = (x: number): number => {
    last = x === 0 ? axes : moved(x);
    return logOdds(shareOf(last.values, keep)) - logOdds(explained);
  };
  rootFrom(excess, 0, [-8, 25], 1e-7);
  return { ...last, scales: axes.scales };
}
