import { centerEstimator, type CenterEstimate } from '../../src/engine/estimators/center-intervals';
import { drawNormal } from '../../src/engine/numeric/draws';
import { Random, streams } from '../../src/engine/numeric/random';
import { emptySample, sliceRows } from '../../src/engine/numeric/sample';
import { times } from '../../src/engine/numeric/vector';
import { markdownTable } from '../markdown-table';
import { DENSITIES, diagonal } from './level-and-power';
import { meanOver, samplesFor, span, type Cell } from './measure';

const KINDS: Record<string, (x: number) => number> = {
  'five-point ratings': (x) => Math.min(5, Math.max(1, Math.round(3.3 + x))),
  'small counts': (x) => Math.floor(Math.exp(0.8 * x - 0.3)),
  'events at a rate of 0.1': (x) => Number(x > 1.28),
  'log-normal': Math.exp,
  'squared normal': (x) => x * x,
};

/** How often the interval of a group's first column holds the centre that very many rows would give. */
function groupCoverage(kind: (x: number) => number, n: number, k: number): number {
  const centerOf = (rows: number, index: number): CenterEstimate => {
    const both = drawNormal(emptySample(2 * rows, k), new Random(rows, streams.population, index));
    both.values.set(both.values.map(kind));
    return centerEstimator(both, { classical: false, alpha: 0.05 })(sliceRows(both, 0, rows));
  };
  const [truth] = centerOf(50_000, 0).center;
  const intervals = times(samplesFor(1000), (index) => centerOf(n, index).intervals[0]);
  return intervals.filter(([low, high]) => low <= truth && truth <= high).length / intervals.length;
}

function groupIntervals(cell: Cell): string {
  const sizes = [
    [20, 2],
    [50, 2],
    [50, 4],
  ];
  const rows = Object.entries(KINDS).map(([name, kind]) => [
    name,
    span(sizes.map(([n, k]) => cell(`group interval ${name} ${n} ${k}`, () => groupCoverage(kind, n, k)))),
  ]);
  return `The next table is for the centre of a group, on tied and skewed data. It covers 20 and 50 rows of two to four columns, with 1,000 samples each.

${markdownTable(['Data', 'Coverage'], rows)}`;
}

export function coverage(cell: Cell): string {
  const sizes = [20, 50, 200];
  const grids = DENSITIES.map((density) =>
    sizes.map((n) => {
      const centre = (k: number): number =>
        cell(`interval ${density} ${n} ${k}`, () =>
          meanOver({ analysis: { test: 'location' }, population: { k, density }, n }, ({ estimates }) => {
            const intervals = estimates.intervals as [number, number][];
            return intervals.filter(([low, high]) => low <= 0 && high >= 0).length / k;
          }),
        );
      const share = (keep: number, values: number[]): number => {
        const total = (some: number[]): number => some.reduce((a, b) => a + b);
        const design = {
          analysis: { test: 'pca-share', keep },
          population: { k: values.length, density, shape: diagonal(...values) },
          n,
        };
        return cell(`bound ${density} ${n} ${values.join()}`, () =>
          meanOver(design, ({ estimates }) =>
            Number((estimates.lowerBound as number) <= total(values.slice(0, keep)) / total(values)),
          ),
        );
      };
      return {
        centers: [1, 2, 5].map(centre),
        shares: [share(1, [4, 1]), share(1, [10, 4, 1]), share(2, [8, 4, 1, 1, 1])],
      };
    }),
  );
  const rows = sizes.map((n, i) => [
    n,
    span(grids.flatMap((grid) => grid[i].centers)),
    span(grids.flatMap((grid) => grid[i].shares)),
  ]);
  return `## Intervals

The table shows how often a 95% interval holds the true centre of a column, and how often the 95% lower bound of \`pca-share\` lies below the true share. Each range covers up to five columns, with normal, t:3 and Cauchy tails.

${markdownTable(['Rows', 'Centre', 'Share'], rows)}

${groupIntervals(cell)}`;
}
