import { dot, frame, line } from '@observablehq/plot';
import type { Role, RowPoint } from '../../analysis/types';
import { formatNumber } from '../numbers';
import { bulkDomain, clamp } from './bulk';
import { DASHES, groupStyle, panel, type Canvas, type Drawing, type FigureOf, type LegendItem } from './canvas';
import { beyondTheEdge } from './legend';
import { plane } from './plane';
import { dotSize, rowDots } from './row-dots';

export function drawScatter(figure: FigureOf<'scatter'>, canvas: Canvas): Drawing {
  const { points, marks, curves, xLabel, yLabel } = figure;
  const { ink, paper, muted, series } = canvas.palette;
  const groups = [...new Set([...marks, ...points].flatMap(({ group }) => group ?? []))];
  const colorOf = (role: Role): string => series[role === 'null' ? 1 : 0];
  const styleOf = ({ role, group }: (typeof marks)[number]): ReturnType<typeof groupStyle> =>
    group === undefined
      ? { color: colorOf(role), mark: role === 'null' ? 'cross' : 'diamond' }
      : groupStyle(canvas, groups.indexOf(group));
  const clouds = [undefined, ...groups].map((name, at) => ({
    rows: points.filter(({ group }) => group === name),
    ...(name === undefined ? { color: muted, mark: 'circle' as const } : groupStyle(canvas, at - 1)),
  }));

  const kept = [...marks, ...curves.flatMap(({ path }) => path.map(([x, y]) => ({ x, y })))];
  const domainOf = (axis: 'x' | 'y'): [number, number] =>
    bulkDomain(
      clouds.map(({ rows }) => rows.map((row) => row[axis])),
      kept.map((point) => point[axis]),
    );
  const { domains, ...axes } = plane(figure, domainOf('x'), domainOf('y'), canvas);
  const atEdge = (row: RowPoint): RowPoint => ({ ...row, x: clamp(row.x, domains[0]), y: clamp(row.y, domains[1]) });
  const beyond = new Set(points.filter((row) => atEdge(row).x !== row.x || atEdge(row).y !== row.y));

  const plot = panel(canvas, {
    ...axes,
    marks: [
      frame({ strokeOpacity: 0.15 }),
      clouds.map(({ rows, color, mark }) => [
        rowDots(
          rows.filter((row) => !beyond.has(row)),
          canvas,
          { ...dotSize(points.length), fill: color, symbol: mark },
        ),
        rowDots(rows.filter((row) => beyond.has(row)).map(atEdge), canvas, {
          r: 3.5,
          fill: paper,
          stroke: color,
          symbol: mark,
        }),
      ]),
      curves.map(({ path, role }) =>
        line(path, { stroke: colorOf(role), strokeWidth: 2, strokeDasharray: role === 'null' ? DASHES : undefined }),
      ),
      marks.map((point) => {
        const { color, mark } = styleOf(point);
        const title = `${point.label}\n${xLabel}: ${formatNumber(point.x)}\n${yLabel}: ${formatNumber(point.y)}`;
        const stroke = point.group === undefined ? paper : ink;
        return dot([point], { x: 'x', y: 'y', r: 6.5, symbol: mark, fill: color, stroke, title: () => title });
      }),
    ],
  });
  const legend: LegendItem[] = [
    ...groups.map((label, at) => ({ label, ...groupStyle(canvas, at) })),
    ...marks.filter(({ group }) => group === undefined).map((point) => ({ label: point.label, ...styleOf(point) })),
    ...curves.map(({ label, role }): LegendItem => ({
      label,
      color: colorOf(role),
      mark: role === 'null' ? 'dashed' : 'line',
    })),
    ...beyondTheEdge(beyond.size, canvas),
  ];
  return { panels: [plot], legend };
}
