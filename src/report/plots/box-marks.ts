import { link, rect, type Markish } from '@observablehq/plot';
import type { Box, BoxColumn } from '../../analysis/types';
import { plural } from '../../common/words';
import { formatTogether } from '../numbers';
import { bulkDomain, clamp, type Domain } from './bulk';
import type { Canvas } from './canvas';
import { dotSize, rowDots } from './row-dots';

/** Steps of the golden ratio spread neighbouring values, and ties, evenly across a box. */
const JITTER_STEP = 0.6180339887498949;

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

export function valueDomain({ boxes, tested }: BoxColumn): Domain {
  const marked = tested ? [tested.reference, tested.low ?? tested.estimate, tested.high ?? tested.estimate] : [];
  return bulkDomain(
    boxes.map(({ rows }) => rows.map(({ value }) => value)),
    [...boxes.flatMap(({ whiskers }) => whiskers), ...marked.filter(Number.isFinite)],
  );
}

function describe({ n, quartiles }: Box, name: string): string {
  const [lower, median, upper] = formatTogether(quartiles);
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
