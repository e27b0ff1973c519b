import { DOMParser, parseHTML } from 'linkedom';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { catalog } from '../../src/analysis';
import { renderFigureSvg, renderHtml } from '../../src/report/documents';
import { bulkDomain } from '../../src/report/plots/axes';
import { draw, placeOf, textsOf } from './drawing';
import { hostileOutcome, sampleOutcome } from './outcomes';

const scatter = (pairs, more = {}) => ({
  kind: 'scatter',
  xLabel: 'x',
  yLabel: 'y',
  points: pairs.map(([x, y], index) => ({ x, y, index })),
  marks: [],
  curves: [],
  ...more,
});

for (const { id } of catalog.tests) {
  test(`${id}: every figure is drawn at any width, saved as SVG and set in the HTML report`, async () => {
    const outcome = await sampleOutcome(id);
    for (const figure of outcome.figures) {
      for (const width of [280, 900]) assert.doesNotMatch(draw(figure, width).outerHTML, /NaN|undefined|Infinity|⚠/);
      const svg = new DOMParser().parseFromString(renderFigureSvg(outcome, figure.id), 'image/svg+xml');
      assert.equal(svg.documentElement.getAttribute('xmlns'), 'http://www.w3.org/2000/svg');
      assert.equal(svg.querySelector('title').textContent, figure.title);
    }
    const html = renderHtml(outcome, 'data.csv');
    assert.equal(parseHTML(html).document.querySelectorAll('figure > svg').length, outcome.figures.length);
    assert.doesNotMatch(html, /\b(src|href)=|url\(|var\(/);
  });

  test(`${id}: names stay text in a saved figure`, async () => {
    const outcome = await hostileOutcome(id);
    for (const figure of outcome.figures) {
      const svg = renderFigureSvg(outcome, figure.id);
      assert.doesNotMatch(svg, /<(img|script)/);
      // XML knows five named entities, and HTML's others would break the file.
      assert.doesNotMatch(svg, /&(?!(amp|lt|gt|quot|apos|#\d+);)/);
    }
  });
}

test('with equal scales, a unit is as long across as it is up', () => {
  const svg = draw(
    scatter(
      [
        [0, 0],
        [1, 0],
        [0, 1],
        [3, 1],
      ],
      { equalScales: true },
    ),
  );
  const [origin, across, up] = [2, 3, 4].map((line) => placeOf(svg, line));
  assert.ok(across[0] > origin[0]);
  assert.ok(Math.abs(across[0] - origin[0] - (origin[1] - up[1])) < 1e-6);
});

test('a wild row is drawn at the edge and counted, and the rest fill the plot', () => {
  const svg = draw(scatter([...Array.from({ length: 20 }, (_, at) => [at, at]), [1e6, 5]]));
  const [first, last, wild] = [2, 21, 22].map((line) => placeOf(svg, line)[0]);
  assert.ok(last - first > 250 && wild > last && wild < 400);
  assert.match(svg.textContent, /1 row beyond the edge/);
});

test('an axis keeps a small far group, a marked point and values that are mostly tied', () => {
  const many = Array.from({ length: 50 }, (_, at) => at / 50);
  assert.ok(bulkDomain([many, [100, 101, 102]], [])[1] > 102);
  assert.ok(bulkDomain([many], [-70])[0] < -70);
  assert.ok(bulkDomain([[...many.map(() => 0), 9]], [])[1] > 9);
});

test('columns in different units fill the plot, whatever the null and the scales ask for', () => {
  const rows = Array.from({ length: 20 }, (_, at) => [at / 1000, 1000 * ((7 * at) % 20)]);
  const circle = Array.from({ length: 37 }, (_, at) => [9 * Math.cos(at / 5.7), 1e4 + 9 * Math.sin(at / 5.7)]);
  const nulls = {
    curves: [{ label: 'Null', role: 'null', path: circle }],
    marks: [{ label: 'Target', role: 'null', x: -50, y: 0 }],
  };
  const svg = draw(scatter(rows, { equalScales: true, ...nulls }));
  assert.ok(placeOf(svg, 21)[0] - placeOf(svg, 2)[0] > 250);
  assert.match(svg.textContent, /Target, beyond the edge.*Null, partly beyond the edge.*different scales/);
});

test('of 20,000 columns a plot draws a few, and says so', () => {
  const labels = Array.from({ length: 20_000 }, (_, at) => `gene ${at}`);
  const bars = {
    kind: 'bars',
    valueLabel: 'Weight',
    bars: labels.map((label, at) => ({ label, value: at === 12_345 ? -9 : 1 })),
  };
  const intervals = {
    kind: 'intervals',
    intervals: labels.map((label) => ({ label, estimate: 1, low: 0, high: Infinity, reference: 0 })),
  };
  for (const svg of [draw(bars), draw(intervals)]) {
    assert.equal(textsOf(svg).filter((text) => text.startsWith('gene')).length, 30);
    assert.match(svg.textContent, /30 of 20,000/);
    assert.doesNotMatch(svg.outerHTML, /NaN|Infinity/);
  }
  assert.ok(textsOf(draw(bars)).includes('gene 12345'));
});
