import { rect, ruleX } from '@observablehq/plot';
import { formatNumber } from '../../common/numbers';
import {
  DASHES,
  extent,
  fit,
  fitAll,
  groupStyle,
  numberAxis,
  panel,
  widthOf,
  type Canvas,
  type Drawing,
  type FigureOf,
  type LegendItem,
} from './canvas';

export function drawBars({ bars, valueLabel, reference }: FigureOf<'bars'>, canvas: Canvas): Drawing {
  type Bar = (typeof bars)[number];
  const labels = [...new Set(bars.map(({ label }) => label))];
  const series = [...new Set(bars.map((bar) => bar.series))];
  const names = fitAll(labels, canvas.width * 0.4);
  const lanes = bars.length > labels.length ? series.length : 1;
  const thickness = 0.68 / lanes;
  const top = (bar: Bar): number => labels.indexOf(bar.label) - 0.34 + (series.indexOf(bar.series) % lanes) * thickness;
  const title = (bar: Bar): string => `${bar.label}\n${bar.series ?? valueLabel}: ${formatNumber(bar.value)}`;
  const nullColor = canvas.palette.series[1];
  const marginLeft = widthOf(names) + 12;
  const plot = panel(canvas, {
    height: 42 + labels.length * (14 + 12 * lanes),
    marginTop: 6,
    marginBottom: 36,
    marginLeft,
    marginRight: 14,
    x: numberAxis({
      domain: extent([0, reference?.value ?? 0, ...bars.map(({ value }) => value)]),
      nice: true,
      grid: true,
      label: fit(valueLabel, canvas.width - marginLeft),
      labelAnchor: 'center',
      labelOffset: 32,
    }),
    y: numberAxis({
      domain: [labels.length - 0.5, -0.5],
      ticks: labels.map((_, at) => at),
      tickFormat: (at: number) => names[at],
      tickSize: 0,
    }),
    marks: [
      series.map((name, at) => {
        const { color } = groupStyle(canvas, at);
        // Every other series is an outline, so that they differ without colour too.
        const paint = { fill: color, fillOpacity: at % 2 ? 0.12 : 0.85, stroke: color };
        const own = bars.filter((bar) => bar.series === name);
        return rect(own, {
          x1: 0,
          x2: 'value',
          y1: top,
          y2: (bar: Bar) => top(bar) + thickness,
          insetTop: 1,
          insetBottom: 1,
          title,
          ...paint,
        });
      }),
      ruleX([0], { strokeOpacity: 0.6 }),
      reference && ruleX([reference.value], { stroke: nullColor, strokeWidth: 2, strokeDasharray: DASHES }),
    ],
  });
  const legend = series.flatMap((label, at): LegendItem[] =>
    label === undefined ? [] : [{ label, color: groupStyle(canvas, at).color, mark: 'square', hollow: at % 2 === 1 }],
  );
  if (reference) legend.push({ label: reference.label, color: nullColor, mark: 'dashed' });
  return { panels: [plot], legend };
}
