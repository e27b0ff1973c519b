import { dot, frame, line } from '@observablehq/plot';
import type { Path, Role, RowPoint } from '../../analysis/types';
import { formatNumber } from '../../common/numbers';
import { count } from '../../common/words';
import { arrowMarks, MOST_ARROWS } from './arrows';
import { bulkDomain, clamp, plane, type Domain } from './axes';
import { DASHES, groupStyle, panel, type Canvas, type Drawing, type FigureOf, type LegendItem } from './canvas';
import { beyondTheEdge } from './legend';
import { dotSize, rowDots } from './row-dots';

type Point = Pick<RowPoint, 'x' | 'y'>;

/** The null may stretch an axis by this much. Any more, and the rows would shrink to a line. */
const MOST_STRETCH = 2.5;
/** So would they on equal scales, where one axis is more than this many times as long as the other. */
const MOST_ASPECT = 5;

const lengthOf = ([low, high]: Domain): number => high - low;

/** An outline goes back on itself, as a fitted line never does. */
const isOutline = (path: Path): boolean => path.some(([x], at) => at > 0 && x < path[at - 1][0]) && path.length > 2;

/** An axis for the rows and the estimates, which takes in the null too where that lies near enough. */
function axisDomain({ marks, curves }: FigureOf<'scatter'>, clouds: Point[][], axis: 'x' | 'y'): Domain {
  const drawn = [...marks, ...curves.flatMap(({ path, role }) => path.map(([x, y]) => ({ x, y, role })))];
  const [all, withoutNull] = [drawn, drawn.filter(({ role }) => role !== 'null')].map((kept) =>
    bulkDomain(
      clouds.map((rows) => rows.map((row) => row[axis])),
      kept.map((point) => point[axis]),
    ),
  );
  return lengthOf(all) > MOST_STRETCH * lengthOf(withoutNull) ? withoutNull : all;
}

/** A path held within the axes, and broken where it would run along their edge. */
function clipped(path: Path, domains: Domain[]): Path {
  const held: Path = path.map(([x, y]) => [clamp(x, domains[0]), clamp(y, domains[1])]);
  const onOneEdge = (from: number[], to: number[]): boolean =>
    domains.some((domain, axis) => from[axis] === to[axis] && domain.includes(to[axis]));
  return held.flatMap((point, at): Path => (at > 0 && onOneEdge(held[at - 1], point) ? [[NaN, NaN], point] : [point]));
}

export function drawScatter(figure: FigureOf<'scatter'>, canvas: Canvas): Drawing {
  const { points, marks, curves, arrows = [], xLabel, yLabel } = figure;
  const { ink, paper, muted, series } = canvas.palette;
  const groups = [
    ...new Set([...(figure.groups ?? []), ...[...marks, ...points, ...curves].flatMap(({ group }) => group ?? [])]),
  ];
  const colorOf = (role: Role): string => series[role === 'null' ? 1 : 0];
  const styleOf = ({ role, group }: { role: Role; group?: string }): ReturnType<typeof groupStyle> =>
    group === undefined
      ? { color: colorOf(role), mark: role === 'null' ? 'cross' : 'diamond' }
      : groupStyle(canvas, groups.indexOf(group));
  const clouds = [undefined, ...groups].map((name, at) => ({
    rows: points.filter(({ group }) => group === name),
    ...(name === undefined ? { color: muted, mark: 'circle' as const } : groupStyle(canvas, at - 1)),
  }));

  const [across, down] = (['x', 'y'] as const).map((axis) =>
    axisDomain(
      figure,
      clouds.map(({ rows }) => rows),
      axis,
    ),
  );
  const aspect = lengthOf(across) / lengthOf(down);
  const equalScales = figure.equalScales && aspect < MOST_ASPECT && aspect > 1 / MOST_ASPECT;
  const { domains, size, ...axes } = plane({ xLabel, yLabel, equalScales }, across, down, canvas);
  const atEdge = <T extends Point>(point: T): T => ({
    ...point,
    x: clamp(point.x, domains[0]),
    y: clamp(point.y, domains[1]),
  });
  const isBeyond = (point: Point): boolean => atEdge(point).x !== point.x || atEdge(point).y !== point.y;
  const beyond = new Set(points.filter(isBeyond));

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
      curves.map(({ path, role, group }) =>
        line(clipped(path, domains), {
          stroke: styleOf({ role, group }).color,
          strokeLinecap: 'butt',
          strokeWidth: 2,
          strokeDasharray: role === 'null' ? DASHES : undefined,
        }),
      ),
      arrowMarks(arrows, domains, size, canvas),
      marks.map((point) => {
        const { color, mark } = styleOf(point);
        const title = `${point.label}\n${xLabel}: ${formatNumber(point.x)}\n${yLabel}: ${formatNumber(point.y)}`;
        const stroke = point.group === undefined ? paper : ink;
        return dot([atEdge(point)], { x: 'x', y: 'y', r: 6.5, symbol: mark, fill: color, stroke, title: () => title });
      }),
    ],
  });
  const legend: LegendItem[] = [
    ...groups.map((label, at) => ({ label, ...groupStyle(canvas, at) })),
    ...marks
      .filter(({ group }) => group === undefined)
      .map((point) => ({
        label: isBeyond(point) ? `${point.label}, beyond the edge` : point.label,
        ...styleOf(point),
      })),
    ...curves
      .filter(({ group }) => group === undefined)
      .map(({ label, role, path }): LegendItem => ({
        label: path.some(([x, y]) => isBeyond({ x, y })) ? `${label}, partly beyond the edge` : label,
        color: colorOf(role),
        mark: role === 'null' ? 'dashed' : 'line',
      })),
    ...beyondTheEdge(beyond.size, canvas),
  ];
  const stretched = !equalScales && curves.some(({ path }) => isOutline(path));
  const footnotes = [
    stretched && 'The axes have different scales, so the outlines are stretched.',
    arrows.length > MOST_ARROWS && `The ${MOST_ARROWS} longest of the ${count(arrows.length)} arrows are shown.`,
  ];
  return { panels: [plot], legend, legendTitle: figure.groupLabel, footnote: footnotes.filter(Boolean).join(' ') };
}
