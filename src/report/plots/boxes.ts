import { dot, ruleX, ruleY, text, vector, type Markish, type VectorShapeImplementation } from '@observablehq/plot';
import type { BoxColumn, DifferingPair } from '../../analysis/types';
import { formatNumber } from '../../common/numbers';
import { formatEstimate, statedP } from '../numbers';
import { clamp, type Domain } from './axes';
import { boxMarks, sizeLines, valueAxis, valueDomain, valueLabel } from './box-marks';
import {
  DASHES,
  fit,
  fitAll,
  FONT_SIZE,
  groupStyle,
  namedAxis,
  panel,
  tickRoom,
  widthOf,
  type Canvas,
  type Drawing,
  type FigureOf,
  type LegendItem,
} from './canvas';
import { beyondTheEdge } from './legend';
import { compactLetters } from './letters';

type Boxes = FigureOf<'boxes'>;

const MOST_BRACKETS = 6;
const BRACKET_ROW = 20;
const BRACKET_FOOT = 4;
/** Keeps brackets and letters clear of rows that are drawn on the top edge. */
const HEADROOM = 8;
/** A plain stroke upward, whose length is in pixels on any scale. */
const FOOT: VectorShapeImplementation = {
  draw(context, length) {
    context.moveTo(0, 0);
    context.lineTo(0, -length);
  },
};
const PLOT_HEIGHT = 230;
/** The widest and the narrowest place of an upright box, in pixels. */
const [WIDEST_SLOT, NARROWEST_SLOT] = [150, 44];

const crowdOf = ({ boxes }: BoxColumn): number => boxes.reduce((total, { rows }) => total + rows.length, 0);

/** Brackets above upright boxes: the short ones lowest, side by side where they do not overlap. */
function bracketRows(pairs: DifferingPair[]): DifferingPair[][] {
  const rows: DifferingPair[][] = [];
  const length = ({ groups: [a, b] }: DifferingPair): number => Math.abs(a - b);
  const apart = (a: DifferingPair, b: DifferingPair): boolean =>
    Math.max(...a.groups) <= Math.min(...b.groups) || Math.max(...b.groups) <= Math.min(...a.groups);
  for (const pair of pairs.toSorted((a, b) => length(a) - length(b))) {
    const row = rows.find((others) => others.every((other) => apart(pair, other)));
    if (row) row.push(pair);
    else rows.push([pair]);
  }
  return rows;
}

const bracketText = (pair: DifferingPair): string => statedP(pair);

function bracketMarks(pair: DifferingPair, y: number, dy: number): Markish {
  const [x1, x2] = [Math.min(...pair.groups) + 0.04, Math.max(...pair.groups) - 0.04];
  return [
    ruleY([y], { x1, x2, dy: dy - BRACKET_FOOT }),
    vector([x1, x2], {
      x: (x: number) => x,
      y,
      dy,
      length: BRACKET_FOOT,
      shape: FOOT,
      anchor: 'start',
      strokeWidth: 1,
    }),
    text([bracketText(pair)], { x: (x1 + x2) / 2, y, dy: dy - BRACKET_FOOT - 7 }),
  ];
}

/** One column, with the groups side by side. */
function uprightPanel(
  figure: Boxes,
  slot: number,
  brackets: DifferingPair[],
  letters: string[],
  canvas: Canvas,
): Element {
  const { groups, groupLabel = '' } = figure;
  const [column] = figure.columns;
  const domain = valueDomain(column);
  const rows = bracketRows(brackets);
  const top = domain[1];
  const marginTop = 22 + HEADROOM + (letters.length > 0 ? 1 : rows.length) * BRACKET_ROW;
  const marginLeft = tickRoom(domain);
  const place = { upright: true, halfWidth: Math.min(0.32, 34 / slot), domain, crowd: crowdOf(column) };
  const marginBottom = 39 + FONT_SIZE * sizeLines(column.boxes[0]).length;
  return panel(canvas, {
    height: marginTop + PLOT_HEIGHT + marginBottom,
    marginTop,
    marginBottom,
    marginLeft,
    marginRight: canvas.width - marginLeft - slot * groups.length,
    x: {
      ...namedAxis(groups.map((name, at) => [fit(name, slot), ...sizeLines(column.boxes[at])].join('\n'))),
      label: fit(groupLabel, slot * groups.length),
      labelAnchor: 'center',
      labelOffset: marginBottom - 4,
    },
    y: { ...valueAxis(column), tickSpacing: 45 },
    marks: [
      text([fit(valueLabel(column), canvas.width)], { frameAnchor: 'top-left', dx: -marginLeft, dy: 4 - marginTop }),
      column.boxes.map((box, at) =>
        boxMarks(
          box,
          { ...place, at, name: groups[at], color: groupStyle(canvas, figure.colors?.[at] ?? at).color },
          canvas,
        ),
      ),
      text(letters, { x: (_, at) => at, y: top, dy: -4 - HEADROOM, fontWeight: 600 }),
      rows.map((row, level) => row.map((pair) => bracketMarks(pair, top, -HEADROOM - level * BRACKET_ROW))),
    ],
  });
}

function testedMarks(tested: NonNullable<BoxColumn['tested']>, domain: Domain, { palette }: Canvas): Markish {
  const { reference, estimate, low = estimate, high = estimate } = tested;
  const [color, nullColor] = palette.series;
  const title = `Estimate: ${formatEstimate(tested)}\nTested value: ${formatNumber(reference, 6)}`;
  return [
    ruleX([reference], { stroke: nullColor, strokeWidth: 2, strokeDasharray: DASHES }),
    ruleY([0.62], { x1: clamp(low, domain), x2: clamp(high, domain), stroke: color, strokeWidth: 3 }),
    dot([[estimate, 0.62]], { r: 5, symbol: 'diamond', fill: color, stroke: palette.paper, title: () => title }),
  ];
}

/** One column, with the groups one below another. This suits long names, many groups and several columns. */
function lyingPanel({ groups, colors }: Boxes, column: BoxColumn, letters: string[], canvas: Canvas): Element {
  const { boxes, label, tested } = column;
  const domain = valueDomain(column);
  const names = fitAll(groups, canvas.width / 3);
  const marginLeft = widthOf(names) + 12;
  const place = { upright: false, halfWidth: 0.34, domain, crowd: crowdOf(column) };
  const rowHeight = groups.length === 0 ? 110 : clamp(240 / groups.length, [22, 36]);
  return panel(canvas, {
    height: 50 + boxes.length * rowHeight,
    marginTop: 22,
    marginBottom: 28,
    marginLeft,
    marginRight: 16 + widthOf(letters),
    x: valueAxis(column),
    y: { ...namedAxis(names), domain: [boxes.length - (tested ? 0.15 : 0.5), -0.5] },
    marks: [
      text([fit(valueLabel(column), canvas.width)], {
        frameAnchor: 'top-left',
        dx: -marginLeft,
        dy: -15,
        fontWeight: 600,
      }),
      boxes.map((box, at) => {
        const color = tested ? canvas.palette.muted : groupStyle(canvas, colors?.[at] ?? at).color;
        return boxMarks(box, { ...place, at, name: groups[at] ?? label, color }, canvas);
      }),
      tested && testedMarks(tested, domain, canvas),
      text(letters, { x: domain[1], y: (_, at) => at, dx: 8, textAnchor: 'start', fontWeight: 600 }),
    ],
  });
}

function lettersFootnote(groups: string[], letters: string[]): string {
  if (letters.length === 0) return 'Groups that share no letter differ.';
  if (new Set(letters.join('')).size === letters.join('').length)
    return 'On the columns taken together, every group differs from every other.';
  const lettered = groups.map((name, at) => `${name} (${letters[at]})`).join(', ');
  return `On the columns taken together, groups that share no letter differ: ${lettered}.`;
}

export function drawBoxes(figure: Boxes, canvas: Canvas): Drawing {
  const { groups, columns, differing = [] } = figure;
  const [first] = columns;
  const slot = Math.min(WIDEST_SLOT, (canvas.width - tickRoom(valueDomain(first)) - 8) / groups.length);
  const labels = [...groups, ...first.boxes.flatMap(sizeLines)];
  const upright = columns.length === 1 && groups.length > 1 && slot >= Math.max(NARROWEST_SLOT, widthOf(labels) + 6);
  const fits = (pair: DifferingPair): boolean =>
    widthOf([bracketText(pair)]) <= slot * Math.abs(pair.groups[0] - pair.groups[1]);
  const bracketed = upright && differing.length <= MOST_BRACKETS && differing.every(fits);
  const pairs = differing.map((pair) => pair.groups);
  const lettered = !bracketed && groups.length > 2 && pairs.length > 0;
  const letters = (lettered && compactLetters(groups.length, pairs)) || [];

  const [color, nullColor] = canvas.palette.series;
  const legend: LegendItem[] = [];
  if (first.tested) {
    const estimate = `Estimate: ${formatEstimate(first.tested)}`;
    const tested = `Tested value: ${formatNumber(first.tested.reference, 6)}`;
    legend.push({ label: estimate, color, mark: 'diamond' }, { label: tested, color: nullColor, mark: 'dashed' });
  }
  if (first.boxes.some(({ clusters }) => clusters)) {
    const { muted } = canvas.palette;
    const cluster = figure.clusterLabel === undefined ? 'a cluster' : `one ${figure.clusterLabel}`;
    legend.push(
      { label: `Centre of ${cluster}`, color: muted, mark: 'circle' },
      { label: 'Row', color: muted, mark: 'circle', opacity: 0.5, radius: 2 },
    );
  }
  const beyond = columns.flatMap((column) => {
    const domain = valueDomain(column);
    return column.boxes.flatMap(({ rows }) => rows.filter(({ value }) => clamp(value, domain) !== value));
  });
  legend.push(...beyondTheEdge(new Set(beyond.map(({ index }) => index)).size, canvas));
  // Beside one of several columns, a letter would seem to speak of that column alone.
  const [beside, below] = columns.length > 1 ? [[], letters] : [letters, []];
  return {
    panels: upright
      ? [uprightPanel(figure, slot, bracketed ? differing : [], letters, canvas)]
      : columns.map((column) => lyingPanel(figure, column, beside, canvas)),
    legend,
    footnote: letters.length > 0 ? lettersFootnote(groups, below) : undefined,
  };
}
