import { Matrix } from 'ml-matrix';
import { withDecimals } from '../../common/numbers';
import { count, quoted } from '../../common/words';
import type { TestData } from '../../engine/tests/framework/test';
import type { PairCorrelation } from '../../engine/tests/shared/shape-values';
import type { EstimateTable, Figure } from './figure';
import { subsetRemark } from './figures/shown-rows';
import { levelOf, MOST_TABLE_ROWS } from './wording';

/** Two decimals, or as many as keep it from reading as perfect. */
export function correlationText(correlation: number): string {
  const decimals = [2, 3, 4].find((each) => Math.abs(Number(correlation.toFixed(each))) < 1) ?? 2;
  return withDecimals(correlation, decimals);
}

export function strongestFirst(pairs: PairCorrelation[]): PairCorrelation[] {
  return pairs.toSorted((a, b) => Math.abs(b.correlation) - Math.abs(a.correlation));
}

/** Such as "rank correlation 0.31, 95% interval 0.08 to 0.51". */
export function correlationWithInterval(
  { correlation, interval }: PairCorrelation,
  ranked: boolean,
  alpha: number,
): string {
  const size = `${ranked ? 'rank ' : ''}correlation ${correlationText(correlation)}`;
  return `${size}, ${levelOf(alpha)} interval ${interval.map(correlationText).join(' to ')}`;
}

export function pairInWords(pair: PairCorrelation, ranked: boolean, alpha: number): string {
  const [first, second] = pair.columns.map(quoted);
  const trend = `${first} ${pair.correlation < 0 ? 'falls' : 'rises'} as ${second} rises`;
  return `${trend} (${correlationWithInterval(pair, ranked, alpha)})`;
}

export function columnPairTable(pairs: PairCorrelation[], ranked: boolean, alpha: number): EstimateTable {
  const shown = strongestFirst(pairs).slice(0, MOST_TABLE_ROWS);
  const which =
    shown.length < pairs.length ? `the ${shown.length} closest of ${count(pairs.length)} pairs` : 'each pair';
  return {
    title: `${ranked ? 'Rank correlation' : 'Correlation'} of ${which} (${levelOf(alpha)} intervals, p adjusted for all pairs)`,
    head: ['Column', 'With', 'Correlation', 'From', 'To', 'p'],
    byColumn: true,
    rows: shown.map(({ columns, correlation, interval, pValue }) => [
      ...columns,
      ...[correlation, ...interval].map(correlationText),
      { pValue },
    ]),
  };
}

export function correlationFigure(columns: string[], pairs: PairCorrelation[], ranked: boolean, alpha: number): Figure {
  const places = new Map(columns.map((column, j) => [column, j]));
  const values = Matrix.eye(columns.length);
  const related: [number, number][] = [];
  for (const pair of pairs) {
    const [a, b] = pair.columns.map((column) => places.get(column) as number);
    values.set(a, b, pair.correlation).set(b, a, pair.correlation);
    if (pair.pValue <= alpha) related.push([a, b]);
  }
  const marks =
    related.length > 0 ? ` The marked pairs are correlated at the level ${alpha}, after adjusting for all pairs.` : '';
  return {
    id: 'correlations',
    title: 'Correlations',
    caption: `The ${ranked ? 'rank ' : ''}correlation of each pair of columns.${marks}`,
    kind: 'heatmap',
    labels: columns,
    values: values.to2DArray(),
    valueLabel: ranked ? 'Rank correlation' : 'Correlation',
    correlations: { related },
  };
}

/** Two columns against each other, in their own units: `across` on the horizontal axis. */
export function pairScatter(
  up: { data: TestData; column: string },
  across: { data: TestData; column: string },
  shown: Int32Array,
  caption: string,
): Figure {
  const [y, x] = [up, across].map(({ data: { sample, columns }, column }) => {
    const j = columns.indexOf(column);
    return (index: number): number => sample.values[index * sample.k + j];
  });
  return {
    id: 'scatter',
    title: `${up.column} against ${across.column}`,
    caption: `${caption}${subsetRemark(shown, up.data.sample.n)}`,
    kind: 'scatter',
    xLabel: across.column,
    yLabel: up.column,
    points: Array.from(shown, (index) => ({ x: x(index), y: y(index), index })),
    marks: [],
    curves: [],
  };
}

/** How many of several pairs are correlated, after a joint test has found that some are. */
export function relatedInWords(pairs: PairCorrelation[], alpha: number): string {
  const related = pairs.filter(({ pValue }) => pValue <= alpha).length;
  if (related === 0) return 'No single pair stands out once all the pairs are allowed for.';
  if (related === pairs.length) return `${related === 2 ? 'Both' : `All ${count(related)}`} pairs are correlated.`;
  return `Of the ${count(pairs.length)} pairs, ${count(related)} ${related === 1 ? 'is' : 'are'} clearly correlated.`;
}
