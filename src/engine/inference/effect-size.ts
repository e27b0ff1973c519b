// An effect size is a partial η²: the share of the variation that an effect accounts for, of what other effects leave.
// For a rank test it is that of the scores.

/** From Pillai's trace, which is at most the number of directions that the effect can take. */
export function shareOfTrace(trace: number, directions: number): number {
  return Math.min(1, trace / directions);
}

/** From an F ratio, or from Hotelling's T² with 1 and n − 1 degrees of freedom. */
export function shareOfRatio(ratio: number, df1: number, df2: number): number {
  return (df1 * ratio) / (df1 * ratio + df2);
}

/**
 * The inverse of `shareOfRatio`. It stops growing at a thousand standard deviations, where rounding would part an
 * observed value from a replicate that equals it.
 */
export function ratioOfShare(share: number, df1: number, df2: number): number {
  return (df2 * share) / (df1 * Math.max(1e-6, 1 - share));
}
