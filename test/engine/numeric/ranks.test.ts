import assert from 'node:assert/strict';
import fc from 'fast-check';
import { test } from 'node:test';
import { rankMagnitudes, uniformRanks } from '../../../src/engine/numeric/ranks';
import { sorterFor } from '../../../src/engine/numeric/sort';
import { randomFrom } from '../../support';

function assertSorts(numbers) {
  const { order } = sorterFor(numbers.length).sort(numbers);
  assert.deepEqual(
    Float64Array.from(order, (i) => Math.abs(numbers[i])),
    numbers.map(Math.abs).sort(),
  );
  assert.equal(new Set(order).size, numbers.length);
}

test('the radix sort agrees with the built-in sort on any doubles', () => {
  const numbers = fc.float64Array({ minLength: 1, maxLength: 400, size: 'max', noNaN: true, noDefaultInfinity: true });
  fc.assert(fc.property(numbers, assertSorts), { seed: 1 });
});

test('the radix sort agrees on long runs that are tied, crowded or wild', () => {
  const random = randomFrom(1);
  const draws = [
    () => random.normal(),
    () => random.below(5),
    () => 1e9 + 1e-5 * random.uniform(),
    () => random.uniform() ** -20,
    () => 7,
  ];
  for (const draw of draws) for (const length of [3000, 60000]) assertSorts(Float64Array.from({ length }, draw));
});

test('ties get mid-ranks, also when rounding has split them', () => {
  const numbers = Float64Array.of(0.3, -(0.1 + 0.2), 0, 5, 0.3 + 1e-9);
  assert.deepEqual([...rankMagnitudes(numbers, 'ranked').doubled], [5, 5, 2, 10, 8]);
  assert.deepEqual(rankMagnitudes(numbers, 'left out'), { doubled: Int32Array.of(3, 3, 0, 8, 6), count: 4 });
  assert.deepEqual([...uniformRanks(Float64Array.of(2, -1, 2))], [0.625, 0.25, 0.625]);
});
