import { dot, link, ruleX, ruleY, text } from '@observablehq/plot';
import type { Interval } from '../../analysis/types';
import { formatNumber } from '../../common/numbers';
import { formatEstimate } from '../numbers';
import { clamp, type Domain } from './axes';
import {
  DASHES,
  extent,
  fit,
  fitAll,
  groupStyle,
  numberAxis,
  padded,
  panel,
  pixelPanel,
  widthOf,
  type Canvas,
  type Drawing,
  type FigureOf,
} from './canvas';

const FOREST_ROW = 42;
/** The rows of all panels share this height, within these bounds for each. */
const ALL_GROUP_ROWS = 220;
const GROUP_ROW: Domain = [18, 44];
/** An end at infinity is drawn this many times as far out as the furthest finite value of its interval. */
const UNBOUNDED = 1.5;

function describe(interval: Interval): string {
  const { label, group, reference } = interval;
  const tested = reference === undefined ? '' : `\nTested value: ${formatNumber(reference, 6)}`;
  return `${group === undefined ? label : `${label}, ${group}`}\nEstimate: ${formatEstimate(interval)}${tested}`;
}

/** One interval for each column of the data, each on its own scale, so that the tested values line up. */
function forest(intervals: Interval[], canvas: Canvas): Drawing {
  const { width, palette } = canvas;
  const [color, nullColor] = palette.series;
  const scaled = intervals.map(({ low, estimate, high, reference = estimate }) => {
    const gaps = [low, estimate, high].map((value) => value - reference);
    const reach = Math.max(...gaps.filter(Number.isFinite).map(Math.abs)) || 1;
    return gaps.map((gap) => clamp(gap / reach, [-UNBOUNDED, UNBOUNDED]));
  });
  const [left, right] = extent([-0.12, 0.12, ...scaled.flat()]);
  const pixel = (value: number): number => 6 + ((width - 12) * (value - left)) / (right - left);
  const rows = intervals.map((interval, at) => {
    const [x1, x, x2] = scaled[at].map(pixel);
    return { interval, x1, x, x2, top: at * FOREST_ROW + 12, y: at * FOREST_ROW + 29 };
  });
  type Row = (typeof rows)[number];
  const tested = rows.filter(({ interval }) => interval.reference !== undefined);
  const name = ({ interval }: Row): string => fit(interval.label, width - widthOf([formatEstimate(interval)]) - 12);
  const marks = [
    link(rows, { x1: 0, x2: width, y: 'y', strokeOpacity: 0.15 }),
    link(tested, {
      x: pixel(0),
      y1: (row: Row) => row.y - 7,
      y2: (row: Row) => row.y + 7,
      stroke: nullColor,
      strokeWidth: 2,
      strokeDasharray: '3.5,1.75',
    }),
    link(rows, { x1: 'x1', x2: 'x2', y: 'y', stroke: color, strokeWidth: 3, strokeLinecap: 'round' }),
    dot(rows, {
      x: 'x',
      y: 'y',
      r: 4.5,
      fill: color,
      stroke: palette.paper,
      title: (row: Row) => describe(row.interval),
    }),
    text(rows, { x: 0, y: 'top', text: name, textAnchor: 'start', fontWeight: 600 }),
    text(rows, { x: width, y: 'top', text: (row: Row) => formatEstimate(row.interval), textAnchor: 'end' }),
  ];
  const references = new Set(tested.map(({ interval }) => interval.reference ?? 0));
  const value = references.size === 1 ? ` (${formatNumber([...references][0], 6)})` : '';
  return {
    panels: [pixelPanel(canvas, rows.length * FOREST_ROW, marks)],
    legend: [
      { label: 'Estimate and interval', color, mark: 'circle' },
      ...(tested.length > 0 ? [{ label: `Tested value${value}`, color: nullColor, mark: 'dashed' as const }] : []),
    ],
  };
}

/** The groups of one column on an axis of their own. */
function groupPanel(
  label: string,
  intervals: Interval[],
  groups: string[],
  rowHeight: number,
  canvas: Canvas,
): Element {
  const names = fitAll(groups, canvas.width / 3);
  const marginLeft = widthOf(names) + 10;
  const references = intervals.flatMap(({ reference }) => reference ?? []);
  const values = [...intervals.flatMap(({ low, estimate, high }) => [low, estimate, high]), ...references];
  const domain = padded(values.filter(Number.isFinite));
  return panel(canvas, {
    height: 46 + groups.length * rowHeight,
    marginTop: 22,
    marginBottom: 24,
    marginLeft,
    marginRight: 14,
    x: numberAxis({ domain, grid: true }),
    y: {
      type: 'band',
      domain: groups.map((_, at) => at),
      tickFormat: (at: number) => names[at],
      tickSize: 0,
      label: null,
    },
    marks: [
      text([fit(label, canvas.width)], { frameAnchor: 'top-left', dx: -marginLeft, dy: -15, fontWeight: 600 }),
      ruleX(references.slice(0, 1), { stroke: canvas.palette.muted, strokeDasharray: DASHES }),
      intervals.map((interval) => {
        const at = groups.indexOf(interval.group ?? '');
        // A difference belongs to no one group, so it takes no group's colour.
        const { color, mark } =
          references.length > 0 ? { color: canvas.palette.ink, mark: 'circle' as const } : groupStyle(canvas, at);
        return [
          ruleY([interval], {
            x1: clamp(interval.low, domain),
            x2: clamp(interval.high, domain),
            y: at,
            stroke: color,
            strokeWidth: 2.5,
          }),
          dot([interval], {
            x: 'estimate',
            y: at,
            r: 4,
            symbol: mark,
            fill: color,
            stroke: canvas.palette.paper,
            strokeWidth: 1,
            title: describe,
          }),
        ];
      }),
    ],
  });
}

export function drawIntervals({ intervals }: FigureOf<'intervals'>, canvas: Canvas): Drawing {
  const groups = [...new Set(intervals.flatMap(({ group }) => group ?? []))];
  if (groups.length === 0) return forest(intervals, canvas);
  const labels = [...new Set(intervals.map(({ label }) => label))];
  const ofColumn = (column: string): Interval[] => intervals.filter(({ label }) => label === column);
  const rowHeight = clamp(ALL_GROUP_ROWS / (labels.length * groups.length), GROUP_ROW);
  return { panels: labels.map((label) => groupPanel(label, ofColumn(label), groups, rowHeight, canvas)) };
}
