import fc from 'fast-check';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { boxAgainstReference, groupBoxes } from '../../src/questions/shared/figures/boxes';
import { compactLetters } from '../../src/report/plots/letters';
import { draw, placeOf, textsOf } from './drawing';

/** A figure of one column, from the values of each group. */
function boxesOf(groups: Record<string, number[]>, differing?: number[][]) {
  const values = Float64Array.from(Object.values(groups).flat());
  const codes = Int32Array.from(Object.values(groups).flatMap((list, g) => list.map(() => g)));
  const data = {
    sample: { values, n: values.length, k: 1 },
    columns: ['weight'],
    labels: { column: 'diet', names: Object.keys(groups), codes },
  };
  const pairs = differing?.map((pair) => ({ groups: pair, pValue: 0.004 }));
  return groupBoxes(data, Int32Array.from(values.keys()), [1], pairs);
}

const three = { a: [1, 2, 3, 4], b: [2, 3, 4, 5], c: [7, 8, 9, 10] };

test('a box has the quartiles of R’s quantile, and whiskers that stop short of an outlier', () => {
  const [box, single] = boxesOf({ a: [30, 1, 2, 4, 7, 8, 9, 11], b: [5] }).columns[0].boxes;
  assert.deepEqual([box.quartiles, box.whiskers, box.n], [[3.5, 7.5, 9.5], [1, 11], 8]);
  assert.deepEqual(
    [single.quartiles, single.whiskers],
    [
      [5, 5, 5],
      [5, 5],
    ],
  );
});

test('every row is a point in its group’s place, and tied rows do not hide one another', () => {
  const svg = draw(boxesOf({ a: [1, 1, 1, 2], b: [3, 4, 5, 6] }));
  const places = [2, 3, 4, 5, 6, 7, 8, 9].map((line) => placeOf(svg, line));
  assert.equal(new Set(places.map(String)).size, 8);
  assert.ok(Math.max(...places.slice(0, 4).map(([x]) => x)) < Math.min(...places.slice(4).map(([x]) => x)));
  assert.ok(places[7][1] < places[0][1]);
});

test('pairs that differ get brackets where there is room, and letters where there is none', () => {
  const differing = [
    [0, 2],
    [1, 2],
  ];
  assert.equal(textsOf(draw(boxesOf(three, differing), 560)).filter((text) => text === 'p = 0.0040').length, 2);
  const long = Object.fromEntries(
    Object.entries(three).map(([name, values]) => [`Fertiliser of type ${name}`, values]),
  );
  const texts = textsOf(draw(boxesOf(long, differing), 290));
  assert.deepEqual(
    texts.filter((text) => /^[a-z]$/.test(text)),
    ['a', 'a', 'b'],
  );
  assert.doesNotMatch(draw(boxesOf(three), 560).textContent, /p =|letter/);
});

test('letters that hold for several columns together stand beside none of them', () => {
  const figure = boxesOf({ low: three.a, mid: three.b, top: three.c }, [[0, 2]]);
  const svg = draw({ ...figure, columns: [...figure.columns, ...figure.columns] }, 560);
  assert.deepEqual(
    textsOf(svg).filter((text) => /^[ab]{1,2}$/.test(text)),
    [],
  );
  assert.match(svg.textContent, /taken together.*\(a\),.*\(ab\),.*\(b\)/);
});

test('two groups share a letter exactly when they do not differ', () => {
  const pairs = [0, 1, 2, 3, 4, 5].flatMap((a) => [0, 1, 2, 3, 4, 5].slice(a + 1).map((b) => [a, b]));
  fc.assert(
    fc.property(fc.subarray(pairs), (differing) => {
      const letters = compactLetters(6, differing);
      for (const pair of pairs) {
        const share = [...letters[pair[0]]].some((letter) => letters[pair[1]].includes(letter));
        assert.equal(share, !differing.includes(pair));
      }
    }),
    { seed: 1 },
  );
});

test('groups that lie orders of magnitude apart get a log scale, and say so', () => {
  const svg = draw(boxesOf({ a: [1, 2, 10], b: [100, 500, 1000] }));
  const [one, ten, hundred, thousand] = [2, 4, 5, 7].map((line) => placeOf(svg, line)[1]);
  assert.ok(Math.abs(one - ten - (hundred - thousand)) < 1e-6);
  assert.match(svg.textContent, /weight \(log scale\)/);
  assert.doesNotMatch(draw(boxesOf(three)).textContent, /log scale/);
});

test('one box is drawn beside its tested value, even with an interval that has no end', () => {
  const data = { sample: { values: Float64Array.of(1, 2, 4), n: 3, k: 1 }, columns: ['gain'] };
  const tested = { reference: 0, estimate: 2.5, low: -Infinity, high: Infinity };
  const svg = draw(boxAgainstReference(data, Int32Array.of(0, 1, 2), tested));
  assert.ok(textsOf(svg).includes('Estimate: 2.50 (−∞ to ∞)') && textsOf(svg).includes('Tested value: 0'));
  assert.doesNotMatch(svg.outerHTML, /NaN|Infinity/);
});
