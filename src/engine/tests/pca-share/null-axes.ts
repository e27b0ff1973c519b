import { rootFrom } from '../../numeric/root';
import type { Sample } from '../../numeric/sample';
import { added, dot, scaled, sum, times } from '../../numeric/vector';
import { correlationAxes, matrixOf, type Axes } from '../shared/pca/axes';
import { contrast, logOdds, shareOf, type Share } from '../shared/pca/share';
import type { ShapeKeys } from '../shared/shape-tests';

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

export function isOrdered({ values }: Axes, { keep }: Share): boolean {
  return values[keep - 1] >= values[keep];
}

/**
 * The rescaled blocks, kept in order. Where the smallest eigenvalue kept would fall below the largest of the rest, the
 * first `keep` would no longer be those kept, and their share would exceed the null's. So eigenvalues that cross are
 * pooled on a log scale, and the factor between the blocks is searched for. No share is below keep/k, where all are equal.
 */
export function orderedBlocks(axes: Axes, share: Share): Axes {
  const rescaled = rescaledBlocks(axes, share);
  if (isOrdered(rescaled, share)) return rescaled;
  const { keep, explained } = share;
  const pooledAt = (logFactor: number): number[] =>
    pooledDescending(rescaled.values.map((value, h) => Math.log(value) + (h < keep ? logFactor : 0))).map(Math.exp);
  const excess = (logFactor: number): number => logOdds(shareOf(pooledAt(logFactor), keep)) - logOdds(explained);
  const values = pooledAt(rootFrom(excess, 0, [-200, 0], 1e-7));
  return { ...axes, values: scaled(values, 1 / sum(values)) };
}

/** Pools adjacent violators: each run that breaks the descending order gives way to its mean. */
function pooledDescending(values: number[]): number[] {
  const runs: { mean: number; length: number }[] = [];
  for (const value of values) {
    const run = { mean: value, length: 1 };
    for (let last = runs.at(-1); last && last.mean < run.mean; last = runs.at(-1)) {
      run.mean = (run.mean * run.length + last.mean * last.length) / (run.length + last.length);
      run.length += last.length;
      runs.pop();
    }
    runs.push(run);
  }
  return runs.flatMap(({ mean, length }) => times(length, () => mean));
}

/**
 * A correlation matrix with that share. To raise the share, the eigenvalues kept are multiplied by eˣ; to lower it,
 * all are raised to the power eˣ < 1, which keeps their order. Each change is standardized again, so x is searched for.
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

const SMALL_SAMPLE = 60;

/** The axes from which replicates are drawn. */
export function shareNull({ n }: Sample, axes: Axes, keys: ShapeKeys & Share, rescaled: boolean): Axes {
  if (keys.standardize) return correlationWithShare(axes, keys);
  // Projection adds the same amount to each small eigenvalue. In a small sample that widens the gap below those kept,
  // so the replicates show too little of the estimate's upward bias, and the test rejects too often.
  const paper = rescaled || n < SMALL_SAMPLE ? undefined : projected(axes, keys);
  return paper && isOrdered(paper, keys) ? paper : orderedBlocks(axes, keys);
}
