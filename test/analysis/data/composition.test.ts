import assert from 'node:assert/strict';
import { test } from 'node:test';
import { analyze } from '../../../src';
import { sum } from '../../../src/engine/numeric/vector';
import { fileOf } from '../../engine/tests/designs/support';
import { drawRows } from '../../support';

/** Three unrelated amounts for each row, as they are or as percentages with one decimal, beside another measure. */
function soils(asShares, seed = 1) {
  return fileOf(
    drawRows(seed, 40, { k: 4, density: 'normal' }).map(([acidity, ...logs]) => {
      const amounts = logs.map((value) => 30 * Math.exp(value / 2));
      const [sand, silt, clay] = amounts.map((each) => (asShares ? (100 * each) / sum(amounts) : each).toFixed(1));
      return { sand, silt, clay, pH: (7 + acidity / 2).toFixed(2) };
    }),
  );
}

const file = soils(true);
const noteOf = async (keys) =>
  (await analyze({ file, pValue: 'asymptotic', ...keys })).notes.find(({ code }) => code === 'composition');

for (const keys of [
  { test: 'independence', columns: ['sand'], against: ['silt', 'clay'] },
  { test: 'independence', columns: ['sand'], against: ['silt'] },
  { test: 'sphericity', standardize: true },
  { test: 'pca-share' },
]) {
  test(`shares of a whole are warned of, and log ratios mend that, in ${JSON.stringify(keys)}`, async () => {
    const { kind, text, fixes } = await noteOf(keys);
    assert.equal(kind, 'warning');
    assert.match(text, /"sand", "silt" and "clay" add up to 100/);
    assert.equal(await noteOf({ ...keys, ...fixes[0].set }), undefined);
  });
}

test('shares within one set, and amounts with no fixed total, are not', async () => {
  assert.equal(await noteOf({ test: 'independence', columns: ['sand', 'silt'], against: ['pH'] }), undefined);
  for (let seed = 1; seed <= 10; seed++)
    assert.equal(await noteOf({ test: 'sphericity', file: soils(false, seed) }), undefined);
});
