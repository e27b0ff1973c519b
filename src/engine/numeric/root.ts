const MOST_STEPS = 60;

/**
 * Where an increasing function reaches zero, searched for from `start` and no further than `limits`, which are returned
 * where it has no root. The answer lies on the side of `start` that the function's sign there points to.
 */
export function rootFrom(
  increasing: (x: number) => number,
  start: number,
  [least, most]: [number, number],
  tolerance: number,
): number {
  let [near, atNear] = [start, increasing(start)];
  let [far, atFar] = [near, atNear];
  for (let step = -Math.sign(atNear) * Math.min(1, Math.abs(atNear)); atNear * atFar > 0; step *= 2) {
    [near, atNear] = [far, atFar];
    far = Math.min(most, Math.max(least, near + step));
    if (far === near) return far;
    atFar = increasing(far);
  }
  // The Illinois form of false position, which keeps the root between the two points.
  for (let steps = 0; steps < MOST_STEPS && Math.min(Math.abs(atFar), Math.abs(far - near)) > tolerance; steps++) {
    const next = far - (atFar * (far - near)) / (atFar - atNear);
    const atNext = increasing(next);
    if (atNext * atFar < 0) [near, atNear] = [far, atFar];
    else atNear /= 2;
    [far, atFar] = [next, atNext];
  }
  return far;
}
