import assert from 'node:assert/strict';
import { test } from 'node:test';
import { analyze } from '../../src';
import { catalog } from '../../src/analysis';
import { drawRows } from '../support';

for (const { id, sample } of catalog.tests) {
  test(`${id} without estimates gives the same test, and no estimate`, async () => {
    const keys = { test: id, file: `media/samples/${sample.file}`, ...sample.keys, replicates: 99 };
    const [whole, alone] = [await analyze(keys), await analyze({ ...keys, estimates: false })];
    assert.deepEqual({ ...alone, notes: [] }, { ...whole, notes: [], estimates: {} });
    assert.notDeepEqual(whole.estimates, {});
  });
}

test('without estimates there are no diagnostics, and the safeguards still act', async () => {
  const data = drawRows(1, 200, { k: 3, density: 'normal' }).map(([a, b, c]) => [30 * a, 3 * b, Math.exp(c)]);
  const keys = { test: 'pca-direction', data, direction: [0.5, 0.8, 0.3], pValue: 'asymptotic' };
  const codesOf = async (more) => (await analyze({ ...keys, ...more })).notes.map(({ code }) => code);
  assert.ok((await codesOf({})).includes('skewed'));
  assert.deepEqual(await codesOf({ estimates: false }), ['far-null']);
});

test('without estimates, a direction that is another component is still inconclusive', async () => {
  const data = drawRows(1, 200, { k: 3, density: 'normal' }).map(([a, b, c]) => [10 * a, 3 * b, c]);
  const { verdict } = await analyze({
    test: 'pca-direction',
    data,
    direction: [0, 1, 0],
    estimates: false,
    replicates: 99,
  });
  assert.equal(verdict, 'inconclusive');
});
