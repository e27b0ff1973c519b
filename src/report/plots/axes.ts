import type { PlotOptions } from '@observablehq/plot';
import { extent, fit, numberAxis, padded, tickRoom, type Canvas } from './canvas';

export type Domain = [low: number, high: number];

export const clamp = (value: number, [low, high]: Domain): number => Math.min(high, Math.max(low, value));

/** How many interquartile ranges past the quartiles a value must lie to be far out. */
const FENCE = 4;
/** The axis is cut only if the far values would stretch it by more than this. */
const MOST_STRETCH = 2;

function withinFences(values: readonly number[]): number[] {
  const sorted = values.toSorted((a, b) => a - b);
  const [lower, upper] = [0.25, 0.75].map((share) => sorted[Math.round(share * (sorted.length - 1))]);
  const reach = FENCE * (upper - lower) || Infinity;
  return sorted.filter((value) => value >= lower - reach && value <= upper + reach);
}

/** The range of an axis: all of `kept`, and each group of values in `clouds` less any that would squeeze the rest. */
export function bulkDomain(clouds: readonly number[][], kept: readonly number[]): Domain {
  const whole = extent([...clouds.flat(), ...kept]);
  const bulk = extent([...clouds.flatMap(withinFences), ...kept]);
  return whole[1] - whole[0] > MOST_STRETCH * (bulk[1] - bulk[0]) ? padded(bulk, 0.12) : padded(whole);
}

/** Two labelled axes around the given domains. With `equalScales`, one domain widens until a unit is square. */
export function plane(
  { xLabel, yLabel, equalScales }: { xLabel: string; yLabel: string; equalScales?: boolean },
  x: Domain,
  y: Domain,
  { width }: Canvas,
): PlotOptions & { domains: [x: Domain, y: Domain]; size: number[]; height: number; marginBottom: number } {
  const height = Math.round(Math.min(320, Math.max(260, width * 0.62)));
  const margins = { marginTop: 22, marginRight: 12, marginBottom: 36, marginLeft: tickRoom(y) };
  const across = width - margins.marginLeft - margins.marginRight;
  const down = height - margins.marginTop - margins.marginBottom;
  if (equalScales) {
    const half = Math.max((x[1] - x[0]) / across, (y[1] - y[0]) / down) / 2;
    const about = ([low, high]: Domain, pixels: number): Domain => [
      (low + high) / 2 - half * pixels,
      (low + high) / 2 + half * pixels,
    ];
    [x, y] = [about(x, across), about(y, down)];
  }
  return {
    domains: [x, y],
    size: [across, down],
    height,
    ...margins,
    x: numberAxis({ domain: x, label: fit(xLabel, width - 50), labelAnchor: 'center', labelOffset: 32, grid: true }),
    y: numberAxis({ domain: y, label: fit(yLabel, width - 10), labelAnchor: 'top', tickSpacing: 45, grid: true }),
  };
}
