import { count } from '../../../common/words';
import { Random, streams } from '../../../engine/numeric/random';
import type { Ranks } from '../../../engine/numeric/ranks';

const MOST_SHOWN = 1000;
const EXTREMES = 100;

/** The rows to draw, in order: all of a small sample, or else the most distant rows and a seeded draw of the rest. */
export function shownRows({ doubled, count: ranked }: Ranks, seed: number): Int32Array {
  const n = doubled.length;
  if (n <= MOST_SHOWN) return Int32Array.from(doubled.keys());
  const shown = new Set<number>();
  for (let i = 0; i < n && shown.size < 2 * EXTREMES; i++) if (doubled[i] > 2 * (ranked - EXTREMES)) shown.add(i);
  const random = new Random(seed, streams.plot);
  while (shown.size < MOST_SHOWN) shown.add(random.below(n));
  return Int32Array.from(shown).sort();
}

/** A sentence to end a caption with, when not every row is drawn. */
export function subsetRemark(shown: ArrayLike<number>, n: number): string {
  if (shown.length >= n) return '';
  return ` It shows ${count(shown.length)} of ${count(n)} rows: the most extreme, and a random draw of the rest.`;
}
