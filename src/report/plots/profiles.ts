import { dot, frame, line, ruleX, type DotOptions, type Markish } from '@observablehq/plot';
import { formatNumber } from '../../common/numbers';
import { formatEstimate } from '../numbers';
import { bulkDomain, clamp, plane, type Domain } from './axes';
import { extent, groupStyle, panel, tickRoom, type Canvas, type Drawing, type FigureOf } from './canvas';
import { beyondTheEdge } from './legend';
import { occasionAxis } from './occasion-axis';
import { rowDots } from './row-dots';

type Profiles = FigureOf<'profiles'>;

/** Past this many values, the subjects' lines get no dots. */
const MOST_DOTS = 600;
/** Past this many occasions, the centres are a line with thin intervals. */
const MOST_MARKED_OCCASIONS = 30;

function valueDomain({ occasions, profiles, subjects }: Profiles): Domain {
  const centers = profiles.flatMap((profile) => profile.centers.filter((center) => center !== null));
  const ends = centers.flatMap(({ low, high }) => [low ?? NaN, high ?? NaN]).filter(Number.isFinite);
  const clouds =
    subjects.length > 0 ? occasions.map((_, at) => subjects.flatMap(({ values }) => values[at] ?? [])) : [];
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
    const points = subjects.flatMap(({ index, indices, values, cluster, ...subject }, line) =>
      order.flatMap((at) => {
        const y = values[at];
        if (subject.group !== group || y === null) return [];
        const title = cluster && `${cluster}, ${occasions[at]}\nCentre: ${formatNumber(y)}`;
        return [{ line, title, index: indices?.[at] ?? index, x: positions[at], y: clamp(y, domain), value: y }];
      }),
    );
    const [within, beyond] = [true, false].map((inside) => points.filter(({ y, value }) => (y === value) === inside));
    const dots = (drawn: typeof points, look: DotOptions): Markish =>
      drawn.some(({ title }) => title !== undefined)
        ? dot(drawn, { x: 'x', y: 'y', title: 'title', ...look })
        : rowDots(drawn, canvas, look);
    const dx = shiftOf(group);
    const strokeOpacity = clamp(12 / subjects.length, [0.14, 0.4]);
    const dotted = subjects.length * occasions.length <= MOST_DOTS;
    return [
      line(points, { x: 'x', y: 'y', z: 'line', dx, stroke: color, strokeWidth: 1, strokeOpacity }),
      dotted ? dots(within, { dx, r: 1.75, fill: color, fillOpacity: strokeOpacity + 0.15 }) : null,
      dots(beyond, { dx, r: 3, fill: paper, stroke: color }),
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
      line(order, {
        ...shared,
        x: (at: number) => positions[at],
        y: (at: number) => centers[at]?.estimate,
        stroke: color,
        strokeWidth: 2.5,
      }),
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

  const { ticks, extraHeight } = occasionAxis(occasions, figure.positions, pixelsPerUnit);
  const plot = panel(canvas, {
    ...axes,
    height: axes.height + extraHeight,
    marginBottom: axes.marginBottom + extraHeight,
    x: { ...axes.x, ...ticks, labelOffset: axes.marginBottom + extraHeight - 4 },
    marks: [frame({ strokeOpacity: 0.15 }), subjectMarks, centerMarks],
  });
  const beyond = subjects.filter(({ values }) =>
    values.some((value) => value !== null && clamp(value, domain) !== value),
  );
  const legend = groups.flatMap((label, g) => (label === undefined ? [] : [{ label, ...groupStyle(canvas, g) }]));
  return {
    panels: [plot],
    legend: [...legend, ...beyondTheEdge(beyond.length, canvas, 'subject')],
    legendTitle: legend.length > 0 ? figure.groupLabel : undefined,
  };
}
