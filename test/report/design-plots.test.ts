import assert from 'node:assert/strict';
import { test } from 'node:test';
import { draw, textsOf } from './drawing';

const titlesOf = (svg) => [...svg.querySelectorAll('title')].map((title) => title.textContent);

test('boxes with clusters count them, and a centre is no row of the file', () => {
  const box = (from) => ({
    n: 4,
    quartiles: [from + 1, from + 2, from + 3],
    whiskers: [from, from + 4],
    rows: [0, 1, 3, 4].map((step, at) => ({ value: from + step, index: from + at })),
    clusters: [0.5, 3.5].map((step) => ({ label: `Litter ${from + step}`, value: from + step, n: 2 })),
  });
  const columns = [{ label: 'weight', boxes: [box(0), box(10)] }];
  const svg = draw({ kind: 'boxes', clusterLabel: 'Litter', groups: ['low', 'high'], columns });
  assert.equal(svg.querySelectorAll('[data-line]').length, 8);
  assert.equal(titlesOf(svg).filter((title) => title.includes('Centre of its 2 rows')).length, 4);
  assert.ok(textsOf(svg).includes('low2 clusters4 rows'));
  assert.ok(textsOf(svg).includes('Centre of one Litter'));
});

test('a subject who lacks an occasion has no dot there, and each dot leads to its own row', () => {
  const centers = [1, 2, 3].map((estimate) => ({ estimate }));
  const subjects = [{ index: 0, values: [1, null, 3], indices: [0, null, 5] }];
  const axes = { xLabel: 'visit', yLabel: 'pain', occasions: ['a', 'b', 'c'] };
  const svg = draw({ kind: 'profiles', ...axes, profiles: [{ centers }], subjects });
  const lines = [...svg.querySelectorAll('[data-line]')].map((dot) => dot.getAttribute('data-line'));
  assert.deepEqual(lines, ['2', '7']);
});

test('the names of arrows that point the same way do not cover each other', () => {
  const points = [-2, 2].flatMap((x) => [-1, 1].map((y) => ({ x, y, index: 0 })));
  const arrows = ['length', 'width', 'depth'].map((label, at) => ({ label, x: 0.6, y: at / 1000 }));
  const svg = draw({ kind: 'scatter', xLabel: 'PC1', yLabel: 'PC2', points, marks: [], curves: [], arrows });
  const places = [...svg.querySelectorAll('text')]
    .filter((text) => arrows.some(({ label }) => label === text.textContent))
    .map((text) =>
      text
        .getAttribute('transform')
        .match(/[\d.]+/g)
        .map(Number),
    );
  assert.equal(places.length, 3);
  for (const [at, [x, y]] of places.entries()) {
    for (const [otherX, otherY] of places.slice(0, at))
      assert.ok(Math.abs(y - otherY) >= 11 || Math.abs(x - otherX) >= 36);
  }
});

test('a map of correlations shows each pair once, and outlines those that are related', () => {
  const values = [
    [1, 0.8, -0.1],
    [0.8, 1, 0.3],
    [-0.1, 0.3, 1],
  ];
  const correlations = { related: [[0, 1]] };
  const svg = draw({ kind: 'heatmap', labels: ['a', 'b', 'c'], values, valueLabel: 'Correlation', correlations });
  assert.deepEqual(
    textsOf(svg).filter((text) => /\d/.test(text)),
    ['+0.80', '−0.10', '+0.30'],
  );
  assert.equal(svg.querySelectorAll('g[stroke-width="1.25"] > *').length, 1);
});
