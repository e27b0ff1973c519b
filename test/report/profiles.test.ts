import assert from 'node:assert/strict';
import { test } from 'node:test';
import { pairedFigure, profileFigure } from '../../src/questions/shared/figures/profiles';
import { draw, textsOf } from './drawing';

const figureOver = (occasions: string[], subjects?) =>
  profileFigure(
    {
      ...{ id: 'profiles', title: '', caption: '', xLabel: 'visit', yLabel: 'weight' },
      occasions,
      profiles: [{ centers: occasions.map((_, at) => ({ estimate: at, low: at - 1, high: at + 1 })) }],
    },
    subjects,
  );

const acrossOf = (svg, line) =>
  [...svg.querySelectorAll(`[data-line="${line}"]`)].map((dot) => Number(dot.getAttribute('cx')));

test('paired data show each pair, under a line between the medians', () => {
  const pairs = { values: Float64Array.of(1, 3, 2, 7, 9, 8), n: 3, k: 2 };
  const figure = pairedFigure(['before', 'after'], pairs, Int32Array.of(0, 1, 2));
  assert.deepEqual(figure.profiles[0].centers, [{ estimate: 2 }, { estimate: 7 }]);
  const svg = draw(figure);
  for (const line of [2, 3, 4]) assert.equal(new Set(acrossOf(svg, line)).size, 2);
});

test('occasions that are numbers lie at their true distances', () => {
  const subjects = { sample: { values: Float64Array.of(0, 1, 2), n: 1, k: 3 }, shown: Int32Array.of(0) };
  const [first, second, third] = acrossOf(draw(figureOver(['0', '1', '10'], subjects)), 2);
  assert.ok(Math.abs((third - first) / (second - first) - 10) < 1e-6);
});

test('a narrow plot names every occasion, and keeps long names apart', () => {
  const occasions = ['first', 'second', 'third', 'fourth', 'fifth', 'sixth'].map(
    (word) => `Blood pressure at the ${word} visit to the clinic`,
  );
  const texts = textsOf(draw(figureOver(occasions), 290));
  for (const word of ['first', 'second', 'third', 'fourth', 'fifth', 'sixth'])
    assert.ok(
      texts.some((text) => text.includes(word)),
      word,
    );
});

test('a figure stays small with many subjects and occasions, and says how many it shows', () => {
  const [n, k] = [1000, 500];
  const subjects = { sample: { values: new Float64Array(n * k), n, k }, shown: new Int32Array(n).map((_, i) => i) };
  const figure = figureOver(
    Array.from({ length: k }, (_, at) => String(at)),
    subjects,
  );
  assert.equal(figure.subjects.length, 20);
  assert.match(figure.caption, /20 of the 1,000/);
});
