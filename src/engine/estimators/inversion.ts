/** An estimate with its interval. An end is null where no value on that side can be ruled out. */
export interface IntervalEstimate {
  estimate: number;
  interval: [low: number | null, high: number | null];
}

/** A test of each value θ of a parameter, by a statistic that falls as θ grows. */
export interface InvertibleTest {
  z(theta: number): number;
  /** A θ at which values tie, such as a shift of zero. On tied data, z is taken at half steps from it. */
  origin: number;
  /** Near the estimate. */
  guess: number;
  /** The rough size of its standard error. */
  error: number;
  /** Outside these, z no longer changes. */
  range: [number, number];
  /** The usual gap between the data's values, and whether they are so tied that z moves in a few large jumps. */
  step: number;
  tied: boolean;
}

interface Probe {
  theta: number;
  z: number;
}

/** Where z moves by less than this across a bracket, a straight line finishes the search. */
const SMOOTH = 0.004;
const INTERPOLATED_STEPS = 8;

/** Hodges and Lehmann (1963): the value at which the statistic is zero, and all those that the test accepts. */
export function invert(test: InvertibleTest, critical: number): IntervalEstimate {
  if (test.tied) return solve(betweenSteps(test), critical);
  const { estimate, interval } = solve(test, critical);
  // On rounded data an end can fall on zero itself. Where zero is outside the interval, the end must show its sign.
  const opened = interval.map((end, side) =>
    end === 0 && Math.abs(test.z(0)) > critical
      ? solve(betweenSteps({ ...test, origin: 0 }), critical).interval[side]
      : end,
  );
  return { estimate, interval: [opened[0], opened[1]] };
}

/** Joins z by straight lines between half steps, so that ties do not make it jump. */
function betweenSteps(test: InvertibleTest): InvertibleTest {
  const { origin, range } = test;
  const half = test.step / 2 || test.error;
  const known = new Map<number, number>();
  const at = (knot: number): number => {
    if (!known.has(knot)) known.set(knot, test.z(origin + knot * half));
    return known.get(knot) as number;
  };
  const z = (theta: number): number => {
    const position = (theta - origin) / half;
    const knot = Math.floor(position);
    return position === knot ? at(knot) : at(knot) + (position - knot) * (at(knot + 1) - at(knot));
  };
  return { ...test, z, range: [range[0] - half, range[1] + half] };
}

function solve(test: InvertibleTest, critical: number): IntervalEstimate {
  const { guess, error, range } = test;
  const probe = (theta: number): Probe => ({ theta, z: test.z(theta) });
  const anchor = probe(guess);
  const probes = [anchor, ...[range[0] - error, guess - 4 * error, guess + 4 * error, range[1] + error].map(probe)];
  const digits = Math.min(100, Math.max(0, 6 - Math.floor(Math.log10(error))));
  const tidy = (theta: number): number => Number(theta.toFixed(digits)) || 0;

  /** Where z falls through `level`, on the side of the guess that z there points to. */
  const crossing = (level: number): number | null => {
    const upward = anchor.z > level;
    const side = probes
      .filter(({ theta }) => (upward ? theta >= guess : theta <= guess))
      .sort((a, b) => (upward ? a.theta - b.theta : b.theta - a.theta));
    const beyond = side.findIndex(({ z }) => z > level !== upward);
    if (beyond < 0) return null;
    let [low, high] = upward ? [side[beyond - 1], side[beyond]] : [side[beyond], side[beyond - 1]];
    const along = (z: number): number => low.theta + ((high.theta - low.theta) * (low.z - z)) / (low.z - high.z);
    for (let step = 0; low.z - high.z > SMOOTH && high.theta - low.theta > 1e-8 * error; step++) {
      // Aiming a little to each side in turn closes the bracket from both ends.
      const aimed = step < INTERPOLATED_STEPS ? along(level + (step % 2 ? SMOOTH : -SMOOTH) / 3) : NaN;
      const theta = aimed > low.theta && aimed < high.theta ? aimed : (low.theta + high.theta) / 2;
      if (theta === low.theta || theta === high.theta) break;
      const next = probe(theta);
      probes.push(next);
      if (next.z > level) low = next;
      else high = next;
    }
    return along(level);
  };

  // z can be zero over a stretch, as for the median of an even number of rows.
  const estimate = ((crossing(1e-9) ?? guess) + (crossing(-1e-9) ?? guess)) / 2;
  const [low, high] = [crossing(critical), crossing(-critical)];
  return {
    estimate: tidy(estimate),
    interval: [
      low === null ? null : tidy(Math.min(low, estimate)),
      high === null ? null : tidy(Math.max(high, estimate)),
    ],
  };
}
