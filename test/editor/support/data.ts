import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { join } from 'node:path';

/** Seeded rows of numbers with three decimals, off centre by 0.2. */
export function randomRows(n: number, k: number, seed = 1): number[][] {
  let state = seed;
  const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const number = () => Math.round(1000 * (uniform() + uniform() + uniform() - 1.3)) / 1000;
  return Array.from({ length: n }, () => Array.from({ length: k }, number));
}

export function csv(rows: unknown[][], header = rows[0].map((_, j) => `x${j + 1}`)): string {
  return `${[header, ...rows].map((row) => row.join()).join('\n')}\n`;
}

/** The built library's result for these very numbers. No file, document or selection has a part in it. */
export function expectedFor(root: string, data: number[][], keys = {}) {
  return createRequire(join(root, 'package.json'))('./dist/index.js').analyze({ test: 'location', ...keys, data });
}

export function assertSameResult(actual, expected) {
  const figures = ({ n, k, statistic, pValue }) => ({ n, k, statistic, pValue });
  assert.ok(actual, 'There is no result.');
  assert.deepEqual(figures(actual), figures(expected));
}
