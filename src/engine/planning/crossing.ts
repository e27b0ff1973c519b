import { normalQuantile } from '../numeric/distributions';

/** The n at which a simulated power curve passes the target for good, or undefined if it ends below it. */
export function rowsForTarget(points: { n: number; power: number }[], target: number): number | undefined {
  const below = points.findLastIndex(({ power }) => power < target);
  if (below === points.length - 1) return undefined;
  if (below < 0) return points[0].n;
  // The probit of the power is close to linear in √n.
  const probit = (power: number): number => normalQuantile(Math.min(0.9995, Math.max(0.0005, power)));
  const [from, to] = [points[below], points[below + 1]];
  const along = (probit(target) - probit(from.power)) / (probit(to.power) - probit(from.power) || 1);
  return Math.ceil((Math.sqrt(from.n) + along * (Math.sqrt(to.n) - Math.sqrt(from.n))) ** 2);
}
