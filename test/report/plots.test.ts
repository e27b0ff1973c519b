import { DOMParser, parseHTML } from 'linkedom';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { catalog } from '../../src/analysis';
import { renderFigureSvg, renderHtml } from '../../src/report/documents';
import { figurePanels, stackPanels } from '../../src/report/plots';
import { bulkDomain } from '../../src/report/plots/bulk';
import { hostileOutcome, sampleOutcome } from './outcomes';

const palette = { ink: 'black', muted: 'gray', paper: 'white', series: ['blue', 'orange'] };

function draw(figure, width = 400) {
  const describeRow = (index) => ({ text: 'row', line: index + 2 });
  const canvas = { document: parseHTML('<html></html>').document, width, palette, describeRow };
  return stackPanels(figurePanels(figure, canvas), canvas);
}

/** The pixels of the dot that opens a line. */
const placeOf = (svg, line) =>
  ['cx', 'cy'].map((name) => Number(svg.querySelector(`[data-line="${line}"]`).getAttribute(name)));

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
