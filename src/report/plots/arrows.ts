import { arrow, text, type Markish } from '@observablehq/plot';
import type { Domain } from './axes';
import { BOLD, fitAll, FONT_SIZE, widthOf, type Canvas, type FigureOf } from './canvas';

type Arrow = NonNullable<FigureOf<'scatter'>['arrows']>[number];

export const MOST_ARROWS = 12;
/** The arrow that comes nearest to an edge goes this share of the way, which leaves room for its name. */
const REACH = 0.8;
const LINE = FONT_SIZE + 1;

interface Label {
  name: string;
  /** The middle of the text, in pixels from the lower left corner of the plot. */
  x: number;
  y: number;
  width: number;
}

/** Columns that go together point the same way, so a name that would cover another, or an arrow's tip, moves aside. */
function apart(labels: Label[], tips: Omit<Label, 'name'>[], [width, height]: number[]): Label[] {
  const placed: Label[] = [];
  const isFree = (label: Label): boolean =>
    Math.abs(label.y - height / 2) <= (height - LINE) / 2 &&
    Math.abs(label.x - width / 2) <= (width - label.width) / 2 &&
    [...placed, ...tips].every(
      (other) =>
        Math.abs(other.y - label.y) >= (other.width > 0 ? LINE : 0.7 * LINE) ||
        Math.abs(other.x - label.x) >= (other.width + label.width) / 2 + 3,
    );
  const steps = Array.from({ length: 25 }, (_, at) => ((at - 12) * LINE) / 3);
  const shifts = steps.flatMap((dx) => steps.map((dy) => [dx, dy])).sort((a, b) => Math.hypot(...a) - Math.hypot(...b));
  for (const label of labels) {
    placed.push(shifts.map(([dx, dy]) => ({ ...label, x: label.x + dx, y: label.y + dy })).find(isFree) ?? label);
  }
  return placed;
}

/** The longest arrows of a biplot with their names, scaled alike to fit a plot of `size` pixels. */
export function arrowMarks(all: Arrow[], domains: Domain[], size: number[], { palette, width }: Canvas): Markish {
  const arrows = all.toSorted((a, b) => Math.hypot(b.x, b.y) - Math.hypot(a.x, a.y)).slice(0, MOST_ARROWS);
  const roomFor = (value: number, [low, high]: Domain): number => Math.abs((value < 0 ? low : high) / value);
  const scale = REACH * Math.min(...arrows.flatMap(({ x, y }) => [roomFor(x, domains[0]), roomFor(y, domains[1])]));
  if (!Number.isFinite(scale)) return null;
  const perUnit = domains.map(([low, high], axis) => size[axis] / (high - low));
  const tips = arrows.map(({ x, y }) => ({ x: scale * x, y: scale * y }));
  const names = fitAll(
    arrows.map(({ label }) => label),
    width / 4,
  );
  const wanted = tips.map(({ x, y }, at): Label => {
    const angle = Math.atan2(y * perUnit[1], x * perUnit[0]);
    const half = (BOLD * widthOf([names[at]])) / 2;
    const across = (x - domains[0][0]) * perUnit[0] + Math.cos(angle) * (half + 3);
    return {
      name: names[at],
      x: Math.min(size[0] - half, Math.max(half, across)),
      y: (y - domains[1][0]) * perUnit[1] + Math.sin(angle) * 0.75 * LINE,
      width: 2 * half,
    };
  });
  return [
    arrow(tips, { x1: 0, y1: 0, x2: 'x', y2: 'y', strokeWidth: 1.25, headLength: 7 }),
    text(
      apart(
        wanted,
        tips.map(({ x, y }) => ({
          x: (x - domains[0][0]) * perUnit[0],
          y: (y - domains[1][0]) * perUnit[1],
          width: 0,
        })),
        size,
      ),
      {
        x: ({ x }: Label) => domains[0][0] + x / perUnit[0],
        y: ({ y }: Label) => domains[1][0] + y / perUnit[1],
        text: 'name',
        fill: 'currentColor',
        stroke: palette.paper,
        strokeWidth: 3,
        fontWeight: 600,
      },
    ),
  ];
}
