import type { AnalysisKeys, Range } from '../analysis/types';
import type { Json } from '../common/note';

/** Where the lines of a document went when it was edited. Lines count from 1. */
export interface LineMoves {
  /** Each run of lines that still stand together. A line that is in no run was deleted. */
  runs: [from: number, to: number, length: number][];
  /** The runs of new lines that are not blank. */
  added: Range[];
}

const isRange = (value: Json): value is Range =>
  Array.isArray(value) && value.length === 2 && value.every((end) => typeof end === 'number');

/** The places to which the lines of a range went, in order. */
function placesOf([first, last]: Range, { runs }: LineMoves): Range[] {
  return runs
    .map(([from, to, length]): Range => [
      Math.max(first, from) - from + to,
      Math.min(last, from + length - 1) - from + to,
    ])
    .filter(([start, end]) => start <= end)
    .sort((one, other) => one[0] - other[0]);
}

/** The range from the first to the last of its lines, so that what was typed between them is inside. */
function spanOf(range: Range, moves: LineMoves): Range | undefined {
  const places = placesOf(range, moves);
  return places.length > 0 ? [places[0][0], places[places.length - 1][1]] : undefined;
}

/** A table inside a document also takes in the rows that were typed directly under it. */
function movedBlock(block: Range, moves: LineMoves): Range {
  const span = spanOf(block, moves);
  if (!span) return block;
  const lostFirst = placesOf([block[0], block[0]], moves).length === 0;
  const above = moves.added.find(([, end]) => lostFirst && end === span[0] - 1);
  const below = moves.added.find(([start]) => start === span[1] + 1);
  return [above?.[0] ?? span[0], below?.[1] ?? span[1]];
}

function movedOmissions(omit: Json[], moves: LineMoves): Json[] {
  return omit.flatMap((item) => {
    const range = typeof item === 'number' ? [item, item] : item;
    if (!isRange(range)) return [item];
    return placesOf(range, moves).map(([first, last]) => (first === last ? first : [first, last]));
  });
}

export function namesLines({ omit, lines, format }: AnalysisKeys): boolean {
  return [omit, lines, (format as AnalysisKeys | null | undefined)?.block].some(Array.isArray);
}

/** The keys that mean the same rows after an edit. A value that is at fault stays, for the engine to name. */
export function withLinesMoved(keys: AnalysisKeys, moves: LineMoves): AnalysisKeys {
  const moved = { ...keys };
  if (Array.isArray(keys.omit)) {
    moved.omit = movedOmissions(keys.omit, moves);
    if (moved.omit.length === 0) delete moved.omit;
  }
  if (Array.isArray(keys.lines) && keys.lines.every(isRange)) {
    const spans = keys.lines.map((range) => spanOf(range, moves)).filter((span) => span !== undefined);
    if (spans.length > 0) moved.lines = spans;
  }
  const format = keys.format as AnalysisKeys | null | undefined;
  if (format && isRange(format.block)) moved.format = { ...format, block: movedBlock(format.block, moves) };
  return moved;
}
