import type { PlotOptions } from '@observablehq/plot';
import type { Domain } from './bulk';
import { fit, numberAxis, tickRoom, type Canvas } from './canvas';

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
