import type { FigureData } from '../../analysis/types';
import { count } from '../../common/words';
import { extent } from './canvas';

/** How many columns each kind of plot can show and still be read. */
const MOST_COLUMNS = { intervals: 30, groupedIntervals: 8, bars: 30, heatmap: 30, series: 8, lags: 12 };

const largest = (values: readonly number[]): number => extent(values.map(Math.abs))[1];

/** The positions of the `most` largest sizes, in their own order. */
function leading(sizes: readonly number[], most: number): number[] {
  const ranked = [...sizes.keys()].sort((a, b) => sizes[b] - sizes[a] || a - b);
  return ranked.slice(0, most).sort((a, b) => a - b);
}

const pick = <T>(items: readonly T[], positions: number[]): T[] => positions.map((at) => items[at]);

const submatrix = (matrix: number[][], kept: number[]): number[][] => pick(matrix, kept).map((row) => pick(row, kept));

/** A figure cut down to the columns that fit, with a footnote if any were cut. */
export function legiblePart(figure: FigureData): { figure: FigureData; footnote?: string } {
  const cut = (part: FigureData, kept: number, total: number, byValue = false): ReturnType<typeof legiblePart> => {
    const which = byValue
      ? `the ${kept} of ${count(total)} with the largest values`
      : `the first ${kept} of ${count(total)}`;
    return kept < total ? { figure: part, footnote: `Shown are ${which}.` } : { figure };
  };
  switch (figure.kind) {
    case 'intervals': {
      const labels = [...new Set(figure.intervals.map(({ label }) => label))];
      const grouped = figure.intervals.some(({ group }) => group !== undefined);
      const kept = new Set(labels.slice(0, grouped ? MOST_COLUMNS.groupedIntervals : MOST_COLUMNS.intervals));
      return cut(
        { ...figure, intervals: figure.intervals.filter(({ label }) => kept.has(label)) },
        kept.size,
        labels.length,
      );
    }
    case 'bars': {
      const sizes = new Map<string, number>();
      for (const { label, value } of figure.bars) sizes.set(label, Math.max(sizes.get(label) ?? 0, Math.abs(value)));
      const kept = new Set(pick([...sizes.keys()], leading([...sizes.values()], MOST_COLUMNS.bars)));
      return cut({ ...figure, bars: figure.bars.filter(({ label }) => kept.has(label)) }, kept.size, sizes.size, true);
    }
    case 'heatmap': {
      const { labels, values } = figure;
      // Every column has a correlation of 1 with itself.
      const sizes = values.map((row, at) => largest(figure.correlations ? row.toSpliced(at, 1) : row));
      const kept = leading(sizes, MOST_COLUMNS.heatmap);
      const correlations = figure.correlations && {
        related: figure.correlations.related
          .map(([a, b]): [number, number] => [kept.indexOf(a), kept.indexOf(b)])
          .filter((pair) => !pair.includes(-1)),
      };
      return cut(
        { ...figure, labels: pick(labels, kept), values: submatrix(values, kept), correlations },
        kept.length,
        labels.length,
        true,
      );
    }
    case 'lags': {
      const { labels, matrices } = figure;
      const sizes = labels.map((_, a) =>
        largest(matrices.flatMap((matrix) => [...matrix[a], ...matrix.map((row) => row[a])])),
      );
      const kept = leading(sizes, MOST_COLUMNS.lags);
      const part = {
        ...figure,
        labels: pick(labels, kept),
        matrices: matrices.map((matrix) => submatrix(matrix, kept)),
      };
      return cut(part, kept.length, labels.length, true);
    }
    case 'series':
      return cut(
        { ...figure, columns: figure.columns.slice(0, MOST_COLUMNS.series) },
        MOST_COLUMNS.series,
        figure.columns.length,
      );
    default:
      return { figure };
  }
}
