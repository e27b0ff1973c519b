import { dot, frame, line, type PlotOptions } from '@observablehq/plot';
import type { Role } from '../../analysis/types';
import { formatNumber } from '../numbers';
import { DASHES, extent, fit, groupStyle, numberAxis, padded, panel, tickRoom } from './canvas';
import type { Canvas, Drawing, FigureOf, LegendItem } from './canvas';
import { dotSize, rowDots } from './row-dots';

type Domain = [low: number, high: number];

/** Two labelled axes around the given domains. With `equalScales`, one domain widens until a unit is square. */
function plane(
  { xLabel, yLabel, equalScales }: { xLabel: string; yLabel: string; equalScales?: boolean },
  x: Domain,
  y: Domain,
  { width }: Canvas,
): PlotOptions {
  const height = Math.round(Math.min(320, Math.max(230, width * 0.62)));
  const margins = { marginTop: 22, marginRight: 12, marginBottom: 36, marginLeft: tickRoom(y) };
  if (equalScales) {
    const across = width - margins.marginLeft - margins.marginRight;
    const down = height - margins.marginTop - margins.marginBottom;
    const half = Math.max((x[1] - x[0]) / across, (y[1] - y[0]) / down) / 2;
    const about = ([low, high]: Domain, pixels: number): Domain => [
      (low + high) / 2 - half * pixels,
      (low + high) / 2 + half * pixels,
    ];
    [x, y] = [about(x, across), about(y, down)];
  }
  return {
    height,
    ...margins,
    x: numberAxis({ domain: x, label: fit(xLabel, width - 50), labelAnchor: 'center', labelOffset: 32, grid: true }),
    y: numberAxis({ domain: y, label: fit(yLabel, width - 10), labelAnchor: 'top', tickSpacing: 45, grid: true }),
  };
}

export function drawScatter(figure: FigureOf<'scatter'>, canvas: Canvas): Drawing {
  const { points, marks, curves, xLabel, yLabel } = figure;
  const { paper, muted, series } = canvas.palette;
  const groups = [...new Set([...marks, ...points].flatMap(({ group }) => group ?? []))];
  const colorOf = (role: Role): string => series[role === 'null' ? 1 : 0];
  const styleOf = ({ role, group }: (typeof marks)[number]): ReturnType<typeof groupStyle> =>
    group === undefined
      ? { color: colorOf(role), mark: role === 'null' ? 'cross' : 'diamond' }
      : groupStyle(canvas, groups.indexOf(group));
  const all = [...points, ...marks, ...curves.flatMap(({ path }) => path.map(([x, y]) => ({ x, y })))];
  const size = dotSize(points.length);
  const plot = panel(canvas, {
    ...plane(figure, padded(all.map(({ x }) => x)), padded(all.map(({ y }) => y)), canvas),
    marks: [
      frame({ strokeOpacity: 0.15 }),
      rowDots(
        points.filter(({ group }) => group === undefined),
        canvas,
        { ...size, fill: muted },
      ),
      groups.map((name, at) => {
        const { color, mark } = groupStyle(canvas, at);
        return rowDots(
          points.filter(({ group }) => group === name),
          canvas,
          { ...size, fill: color, symbol: mark },
        );
      }),
      curves.map(({ path, role }) =>
        line(path, { stroke: colorOf(role), strokeWidth: 2, strokeDasharray: role === 'null' ? DASHES : undefined }),
      ),
      marks.map((point) => {
        const { color, mark } = styleOf(point);
        const title = `${point.label}\n${xLabel}: ${formatNumber(point.x)}\n${yLabel}: ${formatNumber(point.y)}`;
        const stroke = point.group === undefined ? paper : canvas.palette.ink;
        return dot([point], { x: 'x', y: 'y', r: 6.5, symbol: mark, fill: color, stroke, title: () => title });
      }),
    ],
  });
  const items: LegendItem[] = [
    ...groups.map((label, at) => ({ label, ...groupStyle(canvas, at) })),
    ...marks.filter(({ group }) => group === undefined).map((point) => ({ label: point.label, ...styleOf(point) })),
    ...curves.map(({ label, role }): LegendItem => ({
      label,
      color: colorOf(role),
      mark: role === 'null' ? 'dashed' : 'line',
    })),
  ];
  return { panels: [plot], legend: [...new Map(items.map((item) => [item.label, item])).values()] };
}

export function drawQuantiles(figure: FigureOf<'quantiles'>, canvas: Canvas): Drawing {
  const { points } = figure;
  const [color, nullColor] = canvas.palette.series;
  const ends = extent(points.map(({ x }) => x));
  const plot = panel(canvas, {
    ...plane(figure, padded(ends), padded([...ends, ...points.map(({ y }) => y)]), canvas),
    marks: [
      frame({ strokeOpacity: 0.15 }),
      rowDots(points, canvas, { ...dotSize(points.length), fill: color }),
      line(
        ends.map((end) => [end, end]),
        { stroke: nullColor, strokeWidth: 2, strokeDasharray: DASHES },
      ),
    ],
  });
  return {
    panels: [plot],
    legend: [
      { label: 'Rows', color, mark: 'circle' },
      { label: 'Gaussian data', color: nullColor, mark: 'dashed' },
    ],
  };
}
