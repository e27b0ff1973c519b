import fc from 'fast-check';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { formatTogether } from '../../src/common/numbers';
import { formatDf, formatP, formatPCell, formatPValue, formatStatistic } from '../../src/report/numbers';

/** Reads "≤ 1.9 × 10⁻²⁶" back as a number. */
const read = (text: string) =>
  Number(
    text
      .replace(/^[≤<] /, '')
      .replace(' × 10', 'e')
      .normalize('NFKC')
      .replaceAll('−', '-')
      .replaceAll(',', ''),
  );

const formatFloor = (pValue: number) => formatPCell({ pValue, atFloor: true }, 0.05);

test('a statistic has two decimals, unless they would hide it', () => {
  const printed = [122.8249, 618, -3.456, 0.0031, 0, 2.5e12].map(formatStatistic);
  assert.deepEqual(printed, ['122.82', '618.00', '−3.46', '0.0031', '0.00', '2.5 × 10¹²']);
});

test('degrees of freedom are one count or two', () => {
  assert.deepEqual([formatDf(3), formatDf([8, 1290])], ['3 df', '8 and 1,290 df']);
});

test('fractional degrees of freedom are rounded', () => {
  assert.deepEqual([1.93719, 1234.56, [3, 17.25001]].map(formatDf), ['1.9 df', '1,235 df', '3 and 17.3 df']);
});

test('a p-value keeps two digits far into the tail, and is never zero', () => {
  const printed = [0.00751, 0.5, 1, 1.94e-26, 0].map((p) => formatPValue(p));
  assert.deepEqual(printed, ['0.0075', '0.50', '1.0', '1.9 × 10⁻²⁶', '< 10⁻³⁰⁰']);
});

test('rounding never carries a p-value across alpha', () => {
  fc.assert(
    fc.property(fc.constantFrom(0.05, 0.01, 0.001), fc.integer({ min: -5000, max: 5000 }), (alpha, step) => {
      const p = alpha * (1 + step / 1e5);
      assert.equal(Math.sign(read(formatPValue(p, alpha)) - alpha), Math.sign(step));
    }),
    { seed: 1 },
  );
});

test('the floor of B replicates is printed as a close upper bound', () => {
  assert.deepEqual(
    [1999, 99, 1998, 99999].map((b) => formatFloor(1 / (b + 1))),
    ['≤ 0.0005', '≤ 0.01', '≤ 0.00051', '≤ 1 × 10⁻⁵'],
  );
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 1e6 }), (replicates) => {
      const ratio = read(formatFloor(1 / (replicates + 1))) * (replicates + 1);
      assert.ok(ratio > 1 - 1e-9 && ratio < 1.1 + 1e-9);
    }),
    { seed: 1 },
  );
});

test('only a p-value at its floor says "≤"', () => {
  const of = (pValue, replicates) => formatP({ pValue, replicates, alpha: 0.05 });
  assert.deepEqual([of(0.0005, 1999), of(0.001, 1999), of(0.0005, 0)], ['p ≤ 0.0005', 'p = 0.0010', 'p = 0.00050']);
});

test('an interval far from zero gets the digits that tell its ends apart', () => {
  assert.deepEqual(formatTogether([1000.12, 1000.05, 1000.24]).map(read), [1000.12, 1000.05, 1000.24]);
  assert.deepEqual(formatTogether([-3.1234, -5.0161, -1.2049]), ['−3.12', '−5.02', '−1.20']);
});
