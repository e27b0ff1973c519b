import { link, rect, type Markish, type ScaleOptions } from '@observablehq/plot';
import type { Box, BoxColumn } from '../../analysis/types';
import { plural } from '../../common/words';
import { formatInOneUnit } from '../numbers';
import { bulkDomain, clamp, type Domain } from './bulk';
import { numberAxis, padded, type Canvas } from './canvas';
import { dotSize, rowDots } from './row-dots';

/** Steps of the golden ratio spread neighbouring values, and ties, evenly across a box. */
const JITTER_STEP = 0.6180339887498949;
const LOG_RATIO = 50;
const MOST_POWERS = 4;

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
    [...boxes.flatMap(({ whiskers }) => whiskers), ...marked.filter(Number.isFinite)],
  );
}

function describe({ n, quartiles }: Box, name: string): string {
  const [[lower, median, upper]] = formatInOneUnit([quartiles]);
  return `${name}: ${plural(n, 'row')}\nMedian: ${median}\nMiddle half: ${lower} to ${upper}`;
}

/** A box and its rows. Rows beyond the axis are drawn hollow at its edge. */
export function boxMarks(box: Box, place: BoxPlace, canvas: Canvas): Markish {
  const { upright, at, halfWidth, domain, color, name, crowd } = place;
  const [lower, median, upper] = box.quartiles;
  const [low, high] = box.whiskers;
  const span = (half: number, from: number, to: number): Record<'x1' | 'x2' | 'y1' | 'y2', number> =>
    upright ? { x1: at - half, x2: at + half, y1: from, y2: to } : { y1: at - half, y2: at + half, x1: from, x2: to };
  const dots = box.rows
    .toSorted((a, b) => a.value - b.value)
    .map(({ value, index }, rank) => {
      const across = at + 1.5 * halfWidth * (((0.5 + rank * JITTER_STEP) % 1) - 0.5);
      const along = clamp(value, domain);
      return { index, beyond: along !== value, ...(upright ? { x: across, y: along } : { x: along, y: across }) };
    });
  const [within, beyond] = [false, true].map((far) => dots.filter((dot) => dot.beyond === far));
  const whiskers = [
    span(0, low, lower),
    span(0, upper, high),
    ...[low, high].map((end) => span(halfWidth / 2, end, end)),
  ];
  const ends = { x1: 'x1', x2: 'x2', y1: 'y1', y2: 'y2' };
  return [
    rowDots(within, canvas, { ...dotSize(crowd), fill: color }),
    rowDots(beyond, canvas, { r: 3.5, fill: canvas.palette.paper, stroke: color }),
    rect([span(halfWidth, lower, upper)], { ...ends, fill: color, fillOpacity: 0.12, stroke: 'currentColor' }),
    link(whiskers, { ...ends, strokeWidth: 1 }),
    link([span(halfWidth, median, median)], { ...ends, strokeWidth: 2.5, title: () => describe(box, name) }),
  ];
}
