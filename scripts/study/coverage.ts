import { centerEstimator, type CenterEstimate } from '../../src/engine/estimators/center-intervals';
import { drawNormal } from '../../src/engine/numeric/draws';
import { Random, streams } from '../../src/engine/numeric/random';
import { emptySample, sliceRows } from '../../src/engine/numeric/sample';
import { times } from '../../src/engine/numeric/vector';
import { markdownTable } from '../markdown-table';
import { DENSITIES, densityName, diagonal } from './level-and-power';
import { meanOver, percentage, samplesFor, type Cell } from './measure';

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
    ...sizes.map(([n, k]) => percentage(cell(`group interval ${name} ${n} ${k}`, () => groupCoverage(kind, n, k)))),
  ]);
  return `The same for the centre of one of two equal groups, on tied and skewed data, from 1,000 samples:

${markdownTable(['Data', ...sizes.map(([n, k]) => `${n} rows of ${k} columns`)], rows)}`;
}

export function coverage(cell: Cell): string {
  const rows = DENSITIES.flatMap((density) =>
    [20, 50, 200].map((n) => {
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
      const rates = [
        centre(1),
        centre(2),
        centre(5),
        share(1, [4, 1]),
        share(1, [10, 4, 1]),
        share(2, [8, 4, 1, 1, 1]),
      ];
      return [densityName(density), n, ...rates.map(percentage)];
    }),
  );
  return `## Intervals

How often a 95% interval holds the true centre of a column, for k columns, and how often the 95% lower bound lies below
the true share, for the eigenvalues shown (those kept come before the bar).

${markdownTable(['Tails', 'n', 'Centre: k = 1', 'k = 2', 'k = 5', 'Share: 4 | 1', '10 | 4, 1', '8, 4 | 1, 1, 1'], rows)}

${groupIntervals(cell)}`;
}
