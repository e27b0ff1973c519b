import { nearestEntry, type Tally } from '../numeric/tally';
import type { Score } from '../scores/score';

/** Distances closer than this, relatively, are tied, as in every other ranking. */
const TIE = 1e-10;
const CURVE_STEPS = 2048;
const curves = new WeakMap<Score, Float64Array>();

/** K at even steps of u. A search moves the count of ranked rows at each step, so one table must serve any count. */
function curveOf(score: Score): Float64Array {
  let curve = curves.get(score);
  if (!curve) {
    const doubled = Int32Array.from({ length: CURVE_STEPS }, (_, step) => 2 * Math.max(1, step));
    curves.set(score, (curve = score.at({ doubled, count: CURVE_STEPS - 1 })));
  }
  return curve;
}

/**
 * sign(x − center)·K(R/(m+1)) for each entry of a tally, where R is the mid-rank of |x − center| among the m rows
 * that are not at the centre. It walks outward from the centre, so nothing is sorted again.
 */
export function signedScores(tally: Tally, center: number, score: Score, out: Float64Array): Float64Array {
  const { values, counts } = tally;
  const size = values.length;
  const curve = curveOf(score);
  const rounding = 1e-13 * Math.abs(center);
  let above = nearestEntry(tally, center);
  while (above > 0 && values[above - 1] >= center - rounding) above--;
  while (above < size && values[above] < center - rounding) above++;
  let below = above - 1;
  let ranked = tally.n;
  for (; above < size && values[above] <= center + rounding; above++) {
    ranked -= counts[above];
    out[above] = 0;
  }
  const stepsPerRank = CURVE_STEPS / (ranked + 1);
  for (let passed = 0; below >= 0 || above < size;) {
    const nearest = Math.min(
      below >= 0 ? center - values[below] : Infinity,
      above < size ? values[above] - center : Infinity,
    );
    const reach = nearest * (1 + TIE) + rounding;
    const fromBelow = below;
    const fromAbove = above;
    let tied = 0;
    while (below >= 0 && center - values[below] <= reach) tied += counts[below--];
    while (above < size && values[above] - center <= reach) tied += counts[above++];
    const position = (passed + (tied + 1) / 2) * stepsPerRank;
    const step = Math.min(CURVE_STEPS - 2, Math.floor(position));
    const value = curve[step] + (position - step) * (curve[step + 1] - curve[step]);
    for (let i = fromBelow; i > below; i--) out[i] = -value;
    for (let i = fromAbove; i < above; i++) out[i] = value;
    passed += tied;
  }
  return out;
}
