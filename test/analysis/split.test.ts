import assert from 'node:assert/strict';
import { test } from 'node:test';
import { analyze } from '../../src';
import { Session } from '../../src/analysis/session';
import { Random } from '../../src/engine/numeric/random';
import { near } from '../support';
import { refusal, sourceOf } from '../table/support';

/** Two arms at each dose, which differ by that dose's shift. */
function trial(shifts: Record<string, number>, perArm = 12) {
  const random = new Random(1, 0);
  const cell = (shift) => (shift + random.normal()).toFixed(3);
  return Object.entries(shifts).flatMap(([dose, shift]) =>
    Array.from({ length: 2 * perArm }, (_, i) => [dose, i % 2 ? 'drug' : 'placebo', cell(shift * (i % 2)), cell(0)]),
  );
}
const fileOf = (rows) => sourceOf(['dose,arm,y,z', ...rows].join('\n'));
const run = (rows, keys, options = {}) =>
  new Session().run({ test: 'groups', split: 'dose', ...keys }, fileOf(rows), { threads: 1, ...options });

const rows = trial({ 10: 0, 0.5: 3, 2: 1.5 });

for (const keys of [
  {},
  { test: 'location' },
  { test: 'sphericity', pValue: 'asymptotic' },
  { test: 'effects', factors: ['arm'] },
]) {
  test(`each part of ${keys.test ?? 'groups'} is the filtered analysis, and Holm's method adjusts them`, async () => {
    const { result } = await run(rows, keys);
    const { parts } = result.estimates;
    assert.deepEqual(
      parts.map(({ label }) => label),
      ['0.5', '2', '10'],
    );
    for (const { label, n, statistic, pValue, estimates } of parts) {
      const alone = (await run(rows, { ...keys, split: null, where: { dose: label } })).result;
      assert.deepEqual([n, statistic, pValue, estimates], [alone.n, alone.statistic, alone.pValue, alone.estimates]);
    }
    const sorted = parts.toSorted((a, b) => a.pValue - b.pValue);
    let expected = 0;
    for (const [i, { pValue, adjustedPValue }] of sorted.entries()) {
      near(adjustedPValue, (expected = Math.max(expected, Math.min(1, (3 - i) * pValue))), 1e-12);
    }
    assert.deepEqual([result.n, result.pValue], [72, sorted[0].adjustedPValue]);
    assert.ok(parts.some(({ statistic, pValue }) => statistic === result.statistic && pValue === sorted[0].pValue));
  });
}

test('the parts share one table and one plot, whose points lead to their lines', async () => {
  const { story, figures, plotted, result, sources } = await run(rows, { columns: ['y'] }, { figures: true });
  assert.match(story.verdict, /^For dose 0.5 and 2: .* For dose 10: /);
  assert.deepEqual(
    story.tables[0].rows.map((row) => row.at(-1)),
    ['significant', 'significant', 'no evidence'],
  );
  assert.equal(sources.keys.split, 'dose');
  const { groups, columns } = figures.find(({ kind }) => kind === 'boxes');
  assert.equal(groups.length, 6);
  for (const [g, box] of columns[0].boxes.entries()) {
    assert.equal(box.rows.length, 12);
    for (const { index, value } of box.rows) {
      const [dose, arm, y] = rows[plotted[index].line - 2];
      assert.deepEqual([groups[g], value], [`${dose}: ${arm}`, Number(y)]);
    }
  }
  const { fixes } = result.notes.find(({ code }) => code === 'parts-not-compared');
  assert.deepEqual(fixes[0].set, { test: 'effects', factors: ['arm', 'dose'], split: null });
});

test('a part that cannot be tested has its error, and keeps the verdict from being "no evidence"', async () => {
  const { result } = await run([...trial({ a: 0, b: 0 }), ['c', 'drug', 1, 2], ['', 'drug', 1, 2]], {});
  assert.match(result.estimates.parts[2].error, /only one group/);
  assert.deepEqual(
    [result.verdict, result.notes[0].code, result.reading.droppedLines],
    ['inconclusive', 'failed-part', [51]],
  );
  assert.equal((await run(trial({ a: 0, b: 0 }), {})).result.verdict, 'no-evidence');
});

test('a huge effect in parts too small to survive the adjustment is never "no evidence"', async () => {
  const { result } = await run(trial({ a: 50, b: 50, c: 50, d: 50 }, 4), { columns: ['y'] });
  assert.notEqual(result.verdict, 'no-evidence');
  const few = await run(trial({ a: 50, b: 50, c: 50 }), { pValue: 'resampled', replicates: 39 });
  assert.deepEqual([few.result.verdict, few.result.notes[0].code], ['inconclusive', 'parts-out-of-reach']);
});

test('a filter and levels choose and order the parts, also of inline data', async () => {
  const { result } = await run(rows, { where: { dose: { '>': 1 } }, levels: { dose: [10, 2, 0.5] } });
  assert.deepEqual(
    result.estimates.parts.map(({ label }) => label),
    ['10', '2'],
  );
  const inline = await analyze({ test: 'groups', data: rows, split: 1, by: 2 }, { threads: 1 });
  assert.equal(inline.statistic, (await run(rows, {})).result.statistic);
});

test('a column that cannot split the rows is refused', async () => {
  assert.equal((await refusal(run(rows, { split: 'y' }), /"y"/)).place.key, 'split');
  await refusal(run(rows, { split: 'arm', by: 'arm' }), /"arm".*cannot also/);
  await refusal(run(rows, { split: 'dosis' }), /no column "dosis"/);
  await refusal(run(rows, { columns: ['w'] }), /^There is no column "w"/);
});

test('the comparison of tests and the saved rows cover all the parts', async () => {
  const [session, source] = [new Session(), fileOf(rows)];
  const keys = { test: 'groups', by: 'arm', split: 'dose', pValue: 'asymptotic' };
  const { result } = await session.run(keys, source);
  const { statistic, pValue } = (await session.compare(keys, source)).rows.find(({ current }) => current);
  assert.deepEqual([statistic, pValue], [result.statistic, result.pValue]);
  const [header, ...lines] = new TextDecoder()
    .decode(await session.rowsUsed(keys, source))
    .trimEnd()
    .split('\n');
  assert.match(header, /^dose,line,arm,y,z/);
  assert.equal(lines.length, 72);
  for (const [dose, line] of lines.map((text) => text.split(','))) assert.equal(dose, rows[line - 2][0]);
});
