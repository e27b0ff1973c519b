import assert from 'node:assert/strict';
import { test } from 'node:test';
import Papa from 'papaparse';
import { Session, textSource } from '../../src/analysis';
import { csvLines } from '../../src/common/csv';

const noise = (row: number, column: number) => Number(Math.sin(row * row * (column + 1) + column).toFixed(3));

async function rowsUsed(csv: string, analysis): Promise<string[][]> {
  const bytes = await new Session().rowsUsed(analysis, textSource('data.csv', csv));
  return Papa.parse(new TextDecoder().decode(bytes), { skipEmptyLines: true }).data;
}

const pairs = (change = (x: number, y: number) => [x, y]) =>
  csvLines([
    ['x', 'y'],
    ...Array.from({ length: 30 }, (_, row) => change(row === 7 ? 40 : noise(row, 1), noise(row, 2))),
  ]);

test('it holds the rows used and no others, each with its line and its values', async () => {
  const csv = pairs().replace(`\n${noise(3, 1)},`, '\n,');
  const [head, ...rows] = await rowsUsed(csv, { test: 'location', omit: [3] });
  assert.deepEqual(head, ['line', 'x', 'y', 'robust_distance']);
  assert.equal(rows.length, 28);
  assert.deepEqual(
    rows.slice(0, 3).map(([line]) => line),
    ['2', '4', '6'],
  );
  for (const [line, x, y] of rows) assert.equal(`${x},${y}`, csv.split('\n')[Number(line) - 1]);
});

test('the distances pick out a wild row, and do not change with the units', async () => {
  const distancesOf = async (csv: string) =>
    (await rowsUsed(csv, { test: 'sphericity' })).slice(1).map((row) => Number(row.at(-1)));
  const [plain, mixed] = [await distancesOf(pairs()), await distancesOf(pairs((x, y) => [1000 * x + 5, x + y]))];
  assert.ok(plain[7] > 20 && plain.every((distance, row) => row === 7 || distance < 4));
  plain.forEach((distance, row) => assert.ok(Math.abs(mixed[row] / distance - 1) < 1e-3));
});

test('no name or label can run as a formula, and negative numbers stay numbers', async () => {
  const rows = Array.from(
    { length: 30 },
    (_, row) => `${['=1+1', '@SUM(A1)', '-1'][row % 3]},${noise(row, 1) - 2},${noise(row, 2)}`,
  );
  const [head, ...saved] = await rowsUsed(['+arm,-gain,line', ...rows].join('\n'), {
    test: 'groups',
    by: 1,
    columns: [2, 3],
  });
  assert.deepEqual(head, ['line_', "'+arm", "'-gain", 'line', 'robust_distance']);
  assert.deepEqual(
    saved.slice(0, 3).map((row) => row[1]),
    ["'=1+1", "'@SUM(A1)", '-1'],
  );
  assert.ok(saved.every((row) => Number(row[2]) < 0));
});

test('the first rows of a fitted series have no residual, and so no distance', async () => {
  const [, ...rows] = await rowsUsed(pairs(), { test: 'varma', fit: 1 });
  assert.deepEqual(
    rows.map((row) => row.at(-1) === ''),
    rows.map((_, at) => at === 0),
  );
});
