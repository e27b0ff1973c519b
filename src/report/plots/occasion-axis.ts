import type { PlotOptions } from '@observablehq/plot';
import { fitAll, FONT_SIZE, widthOf } from './canvas';

const MOST_LINES = 3;
const LONGEST_SLANTED = 80;
const SLANTED_GAP = 14;

/** A name on lines of at most `width` pixels. Undefined where a word, or the whole, is too long for that. */
function wrapped(name: string, width: number): string | undefined {
  const lines: string[] = [];
  for (const word of name.split(/(?<=[ _])/)) {
    if (lines.length > 0 && widthOf([lines[lines.length - 1] + word.trim()]) <= width) lines[lines.length - 1] += word;
    else lines.push(word);
  }
  const trimmed = lines.map((line) => line.trim());
  return trimmed.length <= MOST_LINES && widthOf(trimmed) <= width ? trimmed.join('\n') : undefined;
}

/** The positions that are at least `gap` apart, from the first on. */
function spaced(positions: number[], gap: number): number[] {
  const kept: number[] = [];
  for (const position of positions.toSorted((a, b) => a - b))
    if (position - (kept.at(-1) ?? -Infinity) >= gap) kept.push(position);
  return kept;
}

/**
 * The ticks of an axis of occasions, and the pixels that they need below one line of text.
 * A number may be skipped, as its neighbours imply it. A name is wrapped, or else slanted.
 */
export function occasionAxis(
  occasions: string[],
  numeric: number[] | undefined,
  pixelsPerUnit: number,
): { ticks: PlotOptions['x']; extraHeight: number } {
  const positions = numeric ?? [...occasions.keys()];
  const axis = (names: (string | undefined)[], gap: number, tickRotate = 0): PlotOptions['x'] => ({
    ticks: spaced(positions, gap / pixelsPerUnit),
    tickFormat: (position: number) => names[positions.indexOf(position)],
    tickRotate,
    grid: false,
  });
  if (numeric) return { ticks: axis(occasions, widthOf(occasions) + 6), extraHeight: 0 };
  const level = fitAll(occasions, MOST_LINES * pixelsPerUnit).map((name) => wrapped(name, pixelsPerUnit - 4));
  if (level.every((name) => name !== undefined)) {
    const lines = Math.max(...level.map((name) => name.split('\n').length));
    return { ticks: axis(level, 0), extraHeight: (lines - 1) * FONT_SIZE };
  }
  const slanted = fitAll(occasions, LONGEST_SLANTED);
  return { ticks: axis(slanted, SLANTED_GAP, -55), extraHeight: Math.ceil(0.8 * widthOf(slanted)) };
}
