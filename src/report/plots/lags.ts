import { dot, frame, rect, ruleX, ruleY, type PlotOptions } from '@observablehq/plot';
import { formatNumber } from '../../common/numbers';
import {
  extent,
  fitAll,
  numberAxis,
  panel,
  tickText,
  widthOf,
  type Canvas,
  type Drawing,
  type FigureOf,
} from './canvas';

const NARROWEST_FACET = 44;

/** One small plot for each pair of columns. Where those would be too small to read, all pairs share one. */
export function drawLags({ labels, matrices, band }: FigureOf<'lags'>, canvas: Canvas): Drawing {
  const { muted, series } = canvas.palette;
  const spikes = matrices.flatMap((matrix, at) =>
    matrix.flatMap((line, now) => line.map((value, earlier) => ({ lag: at + 1, now, earlier, value }))),
  );
  type Spike = (typeof spikes)[number];
  const reach = 1.15 * extent([band, ...spikes.map(({ value }) => Math.abs(value))])[1];
  const tick = Number((0.65 * reach).toPrecision(1));
  const lags = [0.4, matrices.length + 0.6];
  const marginLeft = 14 + widthOf([tickText(-tick)]);
  const rowNames = fitAll(labels, canvas.width * 0.18);
  const marginRight = widthOf(rowNames) + 10;
  const facetWidth = (canvas.width - marginLeft - marginRight) / labels.length;
  const faceted = labels.length > 1 && facetWidth >= NARROWEST_FACET;
  const facet = { domain: labels.map((_, at) => at), padding: 0.1, label: null };
  const layout: PlotOptions = faceted
    ? {
        height: 60 + labels.length * Math.min(90, Math.max(52, facetWidth * 0.6)),
        marginTop: 22,
        marginRight,
        fx: { ...facet, tickFormat: (at: number) => fitAll(labels, facetWidth - 4)[at] },
        fy: { ...facet, padding: 0.14, tickFormat: (at: number) => rowNames[at] },
      }
    : { height: 220, marginTop: 8, marginRight: 8 };
  const place = { x: 'lag', ...(faceted && { fx: 'earlier', fy: 'now' }) };
  const title = ({ lag, now, earlier, value }: Spike): string =>
    `${labels[now]} now, with ${labels[earlier]} at lag ${lag}\n${formatNumber(value)} (noise stays within ±${formatNumber(band, 2)})`;
  const inside = spikes.filter(({ value }) => Math.abs(value) <= band);
  const outside = spikes.filter(({ value }) => Math.abs(value) > band);
  const plot = panel(canvas, {
    marginLeft,
    marginBottom: 36,
    ...layout,
    x: numberAxis({
      domain: lags,
      ticks: Math.min(matrices.length, faceted ? 2 : 10),
      label: faceted ? 'Lag of the column named on top' : 'Lag',
      labelAnchor: 'center',
      labelOffset: 32,
    }),
    y: numberAxis({ domain: [-reach, reach], ticks: [-tick, 0, tick] }),
    marks: [
      frame({ strokeOpacity: 0.15 }),
      rect([0], { x1: lags[0], x2: lags[1], y1: -band, y2: band, fill: muted, fillOpacity: 0.18 }),
      ruleY([0], { strokeOpacity: 0.3 }),
      faceted || labels.length === 1
        ? [
            ruleX(inside, { ...place, y: 'value', stroke: muted, strokeWidth: 1.5 }),
            ruleX(outside, { ...place, y: 'value', stroke: series[0], strokeWidth: 2 }),
          ]
        : [],
      dot(inside, { ...place, y: 'value', r: faceted ? 1 : 2, fill: muted, title }),
      dot(outside, { ...place, y: 'value', r: 2.75, fill: series[0], title }),
    ],
  });
  return {
    panels: [plot],
    legend: [
      { label: 'Range of noise', color: muted, mark: 'square', opacity: 0.35 },
      { label: 'Beyond it', color: series[0], mark: 'circle' },
    ],
  };
}
