import { dot, link, rect, type Markish, type ScaleOptions } from '@observablehq/plot';
import type { Box, BoxColumn } from '../../analysis/types';
import { formatInOneUnit, formatNumber } from '../../common/numbers';
import { count, plural } from '../../common/words';
import { bulkDomain, clamp, type Domain } from './axes';
import { numberAxis, padded, type Canvas } from './canvas';
import { dotSize, rowDots } from './row-dots';

/** Steps of the golden ratio spread neighbouring values, and ties, evenly across a box. */
const JITTER_STEP = 0.6180339887498949;
const LOG_RATIO = 50;
const MOST_POWERS = 4;
const MANY_CLUSTERS = 40;
const FAINT_DOT = { r: 1.75, fillOpacity: 0.35 };

/** Where a box is drawn. Its group's axis has the boxes at 0, 1, 2 and so on. */
export interface BoxPlace {
  upright: boolean;
  at: number;
  halfWidth: number;
  domain: Domain;
  color: string;
  name: string;
  /** The dots in the whole panel. */
  crowd: number;
}

/** Positive values get a log scale where, on a plain one, the lowest box would be a sliver. */
export function isLogarithmic({ boxes, tested }: BoxColumn): boolean {
  const positive = boxes.every(({ whiskers, rows }) => whiskers[0] > 0 && rows.every(({ value }) => value > 0));
  const highest = Math.max(...boxes.map(({ whiskers }) => whiskers[1]));
  return !tested && positive && boxes.some(({ quartiles }) => highest > LOG_RATIO * quartiles[2]);
}

export function valueAxis(column: BoxColumn): ScaleOptions {
  const domain = valueDomain(column);
  if (!isLogarithmic(column)) return numberAxis({ domain, grid: true });
  const [first, last] = [Math.ceil(Math.log10(domain[0])), Math.floor(Math.log10(domain[1]))];
  const step = Math.ceil((last - first + 1) / MOST_POWERS);
  const ticks = Array.from({ length: Math.floor((last - first) / step) + 1 }, (_, at) => 10 ** (first + at * step));
  return numberAxis({ type: 'log', domain, ticks, grid: true });
}

export const valueLabel = (column: BoxColumn): string => column.label + (isLogarithmic(column) ? ' (log scale)' : '');

export function valueDomain(column: BoxColumn): Domain {
  const { boxes, tested } = column;
  if (isLogarithmic(column)) {
    const values = boxes.flatMap(({ whiskers, rows }) => [...whiskers, ...rows.map(({ value }) => value)]);
    const [low, high] = padded(values.map(Math.log));
    return [Math.exp(low), Math.exp(high)];
  }
  const marked = tested ? [tested.reference, tested.low ?? tested.estimate, tested.high ?? tested.estimate] : [];
  return bulkDomain(
    boxes.map(({ rows }) => rows.map(({ value }) => value)),
    [
      ...boxes.flatMap(({ whiskers, clusters = [] }) => [...whiskers, ...clusters.map(({ value }) => value)]),
      ...marked.filter(Number.isFinite),
    ],
  );
}

/** Such as "n = 20", or "6 clusters" over "24 rows". */
export function sizeLines({ n, clusters, clusterCount = clusters?.length }: Box): string[] {
  return clusterCount === undefined ? [`n = ${count(n)}`] : [plural(clusterCount, 'cluster'), plural(n, 'row')];
}

function describe({ n, quartiles }: Box, name: string): string {
  const [lower, median, upper] = formatInOneUnit(quartiles);
  return `${name}: ${plural(n, 'row')}\nMedian: ${median}\nMiddle half: ${lower} to ${upper}`;
}

/** A box and its rows. Rows beyond the axis are drawn hollow at its edge. */
export function boxMarks(box: Box, place: BoxPlace, canvas: Canvas): Markish {
  const { upright, at, halfWidth, domain, color, name, crowd } = place;
  const [lower, median, upper] = box.quartiles;
  const [low, high] = box.whiskers;
  const span = (half: number, from: number, to: number): Record<'x1' | 'x2' | 'y1' | 'y2', number> =>
    upright ? { x1: at - half, x2: at + half, y1: from, y2: to } : { y1: at - half, y2: at + half, x1: from, x2: to };
  const jittered = <T extends { value: number }>(items: T[]): (T & { x: number; y: number; beyond: boolean })[] =>
    items
      .toSorted((a, b) => a.value - b.value)
      .map((item, rank) => {
        const across = at + 1.5 * halfWidth * (((0.5 + rank * JITTER_STEP) % 1) - 0.5);
        const along = clamp(item.value, domain);
        return {
          ...item,
          beyond: along !== item.value,
          ...(upright ? { x: across, y: along } : { x: along, y: across }),
        };
      });
  const dots = jittered(box.rows);
  const clusters = jittered(box.clusters ?? []);
  const [within, beyond] = [false, true].map((far) => dots.filter((dot) => dot.beyond === far));
  const whiskers = [
    span(0, low, lower),
    span(0, upper, high),
    ...[low, high].map((end) => span(halfWidth / 2, end, end)),
  ];
  const ends = { x1: 'x1', x2: 'x2', y1: 'y1', y2: 'y2' };
  return [
    rowDots(within, canvas, { ...(box.clusters ? FAINT_DOT : dotSize(crowd)), fill: color }),
    rowDots(beyond, canvas, { r: 3.5, fill: canvas.palette.paper, stroke: color }),
    rect([span(halfWidth, lower, upper)], { ...ends, fill: color, fillOpacity: 0.12, stroke: 'currentColor' }),
    link(whiskers, { ...ends, strokeWidth: 1 }),
    link([span(halfWidth, median, median)], { ...ends, strokeWidth: 2.5, title: () => describe(box, name) }),
    dot(clusters, {
      x: 'x',
      y: 'y',
      r: clusters.length > MANY_CLUSTERS ? 2.75 : 4.5,
      fill: color,
      stroke: canvas.palette.paper,
      strokeWidth: 1,
      title: ({ label, value, n }: (typeof clusters)[number]) =>
        `${label}\nCentre of its ${plural(n, 'row')}: ${formatNumber(value)}`,
    }),
  ];
}
