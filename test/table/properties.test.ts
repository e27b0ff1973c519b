import fc from 'fast-check';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { InputError } from '../../src/common/input-error';
import { unmonitored } from '../../src/common/monitor';
import { readLayout } from '../../src/table/layout/layout';
import { glance, readTable } from '../../src/table/read';
import { damagedBytes, savedTable } from './saved-tables';
import { load, notesOf, rowsOf, runs, sourceOf } from './support';

async function orRefusal(work) {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

test('a table in any form reads back the same, or the ambiguity is named', async () => {
  let [read, ambiguous] = [0, 0];
  await fc.assert(
    fc.asyncProperty(savedTable, async ({ bytes, rows, names }) => {
      const dataset = await orRefusal(() => load(bytes));
      if (dataset instanceof InputError) {
        const oneBareColumn = rows[0].length === 1 && !names;
        assert.match(dataset.message, oneBareColumn ? /format\.(decimal|delimiter)/ : /ambiguous.*format\.decimal/);
        return void ambiguous++;
      }
      const guessed = notesOf(dataset).some(
        ({ code, fixes }) => /^guessed-(decimal|delimiter)/.test(code) && fixes?.length,
      );
      if (guessed && JSON.stringify(rowsOf(dataset)) !== JSON.stringify(rows)) return void ambiguous++;
      assert.deepEqual(rowsOf(dataset), rows);
      if (names) assert.deepEqual(dataset.columns, names);
      read++;
    }),
    runs(400),
  );
  assert.ok(ambiguous < read / 25, `${ambiguous} ambiguous, ${read} read`);
});

test('damaged bytes give finite numbers or the one error type', async () => {
  const bytes = fc.oneof({ arbitrary: damagedBytes, weight: 5 }, fc.uint8Array({ maxLength: 200 }));
  const keys = fc.constantFrom(
    {},
    {},
    { columns: [1] },
    { transform: 'difference' },
    { where: { 1: 2 } },
    { format: { header: true } },
  );
  const needs = fc.constantFrom({}, { series: true }, { labels: { key: 'by' } });
  await fc.assert(
    fc.asyncProperty(bytes, keys, needs, async (...input) => {
      const dataset = await orRefusal(() => load(...input));
      if (dataset instanceof InputError) return assert.doesNotMatch(dataset.message, /undefined|\[object/);
      const { values, n, k } = dataset.sample;
      assert.ok(n > 0 && values.length === n * k && values.every(Number.isFinite));
    }),
    runs(400),
  );
});

/** All that one of the two paths makes of a file. */
function readBy(general, source, first, wanted) {
  return orRefusal(async () => {
    const table = await readTable(source, first, wanted, unmonitored, general);
    const forms = Array.from({ length: 32 }, (_, form) => (other) => other === form);
    const columns = table.columns.map(({ count, example, ...rest }) => [rest, forms.map(count), forms.map(example)]);
    return { ...table, columns };
  });
}

test('the fast path and the general path give the same table', async () => {
  const bytes = fc.oneof(
    savedTable.map((table) => table.bytes),
    damagedBytes,
  );
  const format = fc.constantFrom({}, {}, { missing: ['9999', '1', 'Süd'] }, { decimal: ',' });
  await fc.assert(
    fc.asyncProperty(bytes, format, fc.nat(7), async (content, format, pick) => {
      const source = sourceOf(content);
      const first = await orRefusal(async () => glance(source, await readLayout(source, format)));
      if (first instanceof InputError) return;
      const all = [...first.columns.keys()];
      const wanted = {
        numbers: all.filter((j) => j !== pick && (pick === 7 || first.columns[j].kind === 'number')),
        labels: new Map(all.filter((j) => j === pick).map((j) => [j, []])),
      };
      assert.deepEqual(await readBy(false, source, first, wanted), await readBy(true, source, first, wanted));
    }),
    runs(300),
  );
});

test('a line that proves to be no row leaves no label behind on the fast path', async () => {
  const rows = Array.from({ length: 60 }, (_, i) => `S${i >> 1},${'ab'[i % 2]},${i + 0.5}`);
  const source = sourceOf(['subject,arm,score', ...rows, 'everyone,Total,1800'].join('\n'));
  const first = await glance(source, await readLayout(source, {}));
  const wanted = { numbers: [2], labels: new Map([0, 1].map((j) => [j, []])) };
  const fast = await readBy(false, source, first, wanted);
  assert.equal(fast.rows, 60);
  assert.equal(fast.columns[0][0].cells.length, 30);
  assert.deepEqual(fast, await readBy(true, source, first, wanted));
});
