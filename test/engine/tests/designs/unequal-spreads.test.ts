import assert from 'node:assert/strict';
import { test } from 'node:test';
import { analyze } from '../../../../src';
import { times } from '../../../../src/engine/numeric/vector';
import { randomFrom } from '../../../support';
import { codesOf, fileOf } from './support';

const run = (records, keys) => analyze({ file: fileOf(records), columns: ['y'], pValue: 'auto', ...keys });
const bothTests = [
  { test: 'groups', by: 'g' },
  { test: 'effects', factors: ['g'] },
];

/** Twenty rows at the quantiles of a bell, about 0 with a spread of 1, and then a small group. */
const withSmallGroup = (values) => [
  ...times(20, (i) => ({ g: 'large', y: Math.log((((7 * i) % 20) + 0.5) / (19.5 - ((7 * i) % 20))) / 1.7 })),
  ...values.map((y) => ({ g: 'small', y })),
];

test('a spread that grows along a covariate is seen in all the rows, and not only in those that decide the slope', async () => {
  let acted = 0;
  for (let seed = 0; seed < 20; seed++) {
    const random = randomFrom(seed);
    const records = times(80, () => Math.exp(0.6 * random.normal())).map((x) => ({ x, y: x * random.normal() }));
    acted += Number((await run(records, { test: 'effects', covariates: ['x'] })).safeguard === 'unequal-spreads');
  }
  assert.ok(acted >= 18, `${acted} of 20`);
});

// Welch's test in R gives p = 0.16 for the first small group, and p = 0.11 for the second.
test('four wide rows on one side settle nothing, unless the effect is plain', async () => {
  for (const keys of bothTests) {
    const open = await run(withSmallGroup([1.9, 2.4, 3, 14]), keys);
    assert.notEqual(open.verdict === 'reject' && codesOf(open, 'warning').length === 0, true);
    assert.equal((await run(withSmallGroup([41.9, 42.4, 43, 54]), keys)).verdict, 'reject');
  }
});

test('a finding that rests on the spread of a small group says so', async () => {
  for (const keys of bothTests) {
    const result = await run(withSmallGroup([0.1, 0.7, 1.9, 2.9]), keys);
    assert.equal(result.verdict, 'reject');
    assert.ok(codesOf(result, 'warning').includes('unequal-spreads'));
  }
});

test('0/1 values in a file sorted by group do not pass for a series, and a series still does', async () => {
  const random = randomFrom(3);
  const binary = times(120, (i) => ({
    g: 'ab'[Number(i >= 60)],
    y: Number(random.uniform() < (i >= 60 ? 0.85 : 0.15)),
  }));
  let level = 0;
  const series = binary.map(({ g }) => ({ g, y: (level = 0.7 * level + random.normal()) }));
  for (const keys of bothTests) {
    assert.ok(!codesOf(await run(binary, keys)).includes('serial-dependence'));
    assert.ok(codesOf(await run(series, keys)).includes('serial-dependence'));
  }
});
