import { markdownTable } from '../markdown-table';
import { DENSITIES, densityName, diagonal } from './level-and-power';
import { meanOver, percentage, type Cell } from './measure';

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

${markdownTable(['Tails', 'n', 'Centre: k = 1', 'k = 2', 'k = 5', 'Share: 4 | 1', '10 | 4, 1', '8, 4 | 1, 1, 1'], rows)}`;
}
