import { dot, frame, line, ruleX, type Markish, type ScaleOptions } from '@observablehq/plot';
import { formatEstimate } from '../numbers';
import { bulkDomain, clamp, type Domain } from './bulk';
import { extent, fit, groupStyle, panel, tickRoom, widthOf } from './canvas';
import type { Canvas, Drawing, FigureOf } from './canvas';
import { beyondTheEdge } from './legend';
import { plane } from './plane';
import { rowDots } from './row-dots';

type Profiles = FigureOf<'profiles'>;

/** Past this many values, the subjects' lines get no dots. */
const MOST_DOTS = 600;
/** Past this many occasions, the centres are a line with thin intervals. */
const MOST_MARKED_OCCASIONS = 30;
const SHORTEST_NAME = 56;

/** A tick for each occasion whose name has room. Long names are cut before any is skipped. */
function occasionTicks(occasions: string[], positions: number[], pixelsPerUnit: number): ScaleOptions {
  const needed = Math.min(widthOf(occasions), SHORTEST_NAME) + 6;
  const ticks: number[] = [];
  let room = Infinity;
  for (const position of positions.toSorted((a, b) => a - b)) {
    const gap = (position - (ticks.at(-1) ?? -Infinity)) * pixelsPerUnit;
    if (gap < needed) continue;
    ticks.push(position);
    room = Math.min(room, gap - 6);
  }
  const tickFormat = (position: number): string => fit(occasions[positions.indexOf(position)], Math.min(room, 400));
  return { ticks, tickFormat, grid: false };
}

function valueDomain({ occasions, profiles, subjects }: Profiles): Domain {
  const centers = profiles.flatMap((profile) => profile.centers.filter((center) => center !== null));
  const ends = centers.flatMap(({ low, high }) => [low ?? NaN, high ?? NaN]).filter(Number.isFinite);
  const clouds = subjects.length > 0 ? occasions.map((_, at) => subjects.map(({ values }) => values[at])) : [];
  return bulkDomain(
    [...clouds, ends],
    centers.map(({ estimate }) => estimate),
  );
}

export function drawProfiles(figure: Profiles, canvas: Canvas): Drawing {
  const { occasions, profiles, subjects, positions = occasions.map((_, at) => at) } = figure;
  const { paper, muted } = canvas.palette;
  const order = [...positions.keys()].sort((a, b) => positions[a] - positions[b]);
  const [first, last] = extent(positions);
  const step = (last - first) / (positions.length - 1) || 1;
  const across: Domain = [first - step / 2, last + step / 2];
  const domain = valueDomain(figure);
  const axes = plane(figure, across, domain, canvas);
  const pixelsPerUnit = (canvas.width - tickRoom(domain) - 12) / (across[1] - across[0]);
  const groups = profiles.map(({ group }) => group);
  const dodge = Math.min(8, (0.45 * step * pixelsPerUnit) / profiles.length);
  const shiftOf = (group?: string): number => (groups.indexOf(group) - (groups.length - 1) / 2) * dodge;
  const marked = occasions.length <= MOST_MARKED_OCCASIONS;

  const subjectMarks = groups.map((group, g): Markish => {
    const color = group === undefined ? muted : groupStyle(canvas, g).color;
    const points = subjects
      .filter((subject) => subject.group === group)
      .flatMap(({ index, values }) => order.map((at) => ({ index, x: positions[at], y: values[at] })));
    const [within, beyond] = [true, false].map((inside) =>
      points.filter(({ y }) => (clamp(y, domain) === y) === inside),
    );
    const dx = shiftOf(group);
    const strokeOpacity = clamp(12 / subjects.length, [0.14, 0.4]);
    const dotted = subjects.length * occasions.length <= MOST_DOTS;
    const atEdge = points.map((point) => ({ ...point, y: clamp(point.y, domain) }));
    return [
      line(atEdge, { x: 'x', y: 'y', z: 'index', dx, stroke: color, strokeWidth: 1, strokeOpacity }),
      dotted ? rowDots(within, canvas, { dx, r: 1.75, fill: color, fillOpacity: strokeOpacity + 0.15 }) : null,
      rowDots(
        beyond.map((point) => ({ ...point, y: clamp(point.y, domain) })),
        canvas,
        { dx, r: 3, fill: paper, stroke: color },
      ),
    ];
  });

  const centerMarks = profiles.map(({ group, centers }, g): Markish => {
    const { color, mark } = groupStyle(canvas, g);
    const points = order.flatMap((at) => {
      const center = centers[at];
      if (!center) return [];
      const [low, high] = [center.low, center.high].map((end) => clamp(end ?? center.estimate, domain));
      const title = `${[group, occasions[at]].filter(Boolean).join(', ')}\nEstimate: ${formatEstimate(center)}`;
      return [{ x: positions[at], y: center.estimate, low, high, title }];
    });
    const shared = { x: 'x', dx: shiftOf(group) };
    return [
      ruleX(points, { ...shared, y1: 'low', y2: 'high', stroke: color, strokeWidth: marked ? 1.75 : 0.5 }),
      line(points, { ...shared, y: 'y', stroke: color, strokeWidth: 2.5 }),
      marked
        ? dot(points, {
            ...shared,
            y: 'y',
            r: 4.5,
            symbol: mark,
            fill: color,
            stroke: paper,
            strokeWidth: 1,
            title: 'title',
          })
        : null,
    ];
  });

  const plot = panel(canvas, {
    ...axes,
    x: { ...axes.x, ...occasionTicks(occasions, positions, pixelsPerUnit) },
    marks: [frame({ strokeOpacity: 0.15 }), subjectMarks, centerMarks],
  });
  const beyond = subjects.filter(({ values }) => values.some((value) => clamp(value, domain) !== value));
  const legend = groups.flatMap((label, g) => (label === undefined ? [] : [{ label, ...groupStyle(canvas, g) }]));
  return {
    panels: [plot],
    legend: [...legend, ...beyondTheEdge(beyond.length, canvas, 'subject')],
    legendTitle: legend.length > 0 ? figure.groupLabel : undefined,
  };
}
