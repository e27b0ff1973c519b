import { withDecimals } from '../../common/numbers';
import { percent } from '../../common/words';
import { strongestIndices } from '../../engine/inference/comparisons/method';
import { rowsIn } from '../../engine/numeric/frame';
import { pickRows } from '../../engine/numeric/sample';
import { norm, sum, times } from '../../engine/numeric/vector';
import type { TestData } from '../../engine/tests/framework/test';
import type { PrincipalComponents } from '../../engine/tests/shared/pca/components';
import type { ShapeKeys } from '../../engine/tests/shared/shape-tests';
import type { EstimateTable, Figure } from './figure';
import { subsetRemark } from './figures/shown-rows';
import { levelOf, MOST_TABLE_ROWS } from './wording';

/** A table or a plot of more components, or of more arrows, cannot be read. */
const [MOST_SHOWN_COMPONENTS, MOST_ARROWS] = [6, 12];

/** What the shares are shares of. */
export function varianceInWords({ standardize }: ShapeKeys): string {
  return standardize ? 'the variance of the standardized columns' : 'the variance';
}

export function componentTable({ eigenvalues, shares, robust }: PrincipalComponents, keys: ShapeKeys): EstimateTable {
  return {
    title: `Principal components of the ${robust ? 'robust ' : ''}${keys.standardize ? 'correlations' : 'covariances'}`,
    head: ['Component', 'Variance', 'Share', 'Cumulative'],
    rows: shares.map((share, h) => [
      `PC${h + 1}`,
      eigenvalues[h],
      ...[share, sum(shares.slice(0, h + 1))].map((each) => `${withDecimals(100 * each, 1)}%`),
    ]),
  };
}

/** Of the first `count` components, and at least two. Of very many columns, it lists those that weigh most. */
export function loadingTable({ loadings }: PrincipalComponents, count: number): EstimateTable {
  const shown = Math.min(MOST_SHOWN_COMPONENTS, Math.max(2, count));
  const rows = strongestIndices(
    loadings.map(({ weights }) => norm(weights.slice(0, shown))),
    MOST_TABLE_ROWS,
  );
  const which = rows.length < loadings.length ? `the ${rows.length} columns that weigh most` : 'each column';
  return {
    title: `Loadings: the weight of ${which} in the first ${shown} components`,
    head: ['Column', ...times(shown, (h) => `PC${h + 1}`)],
    byColumn: true,
    rows: rows.map((j) => [loadings[j].column, ...loadings[j].weights.slice(0, shown).map(weightText)]),
  };
}

export function weightText(weight: number): string {
  return withDecimals(weight, 3);
}

/** The rows on the first component and on component `other`, from 1, with an arrow for each column. */
export function biplotFigure(
  { sample }: TestData,
  components: PrincipalComponents,
  other: number,
  shown: Int32Array,
): Figure {
  const { shares, loadings } = components;
  const [across, up] = [0, other - 1];
  const scores = rowsIn(pickRows(sample, shown), components.frame());
  const arrows = loadings.map(({ column, weights }) => ({ label: column, x: weights[across], y: weights[up] }));
  const longest = strongestIndices(
    arrows.map(({ x, y }) => Math.hypot(x, y)),
    MOST_ARROWS,
  );
  const axisLabel = (h: number): string => `PC${h + 1} (${percent(shares[h])} of the variance)`;
  const which = longest.length < arrows.length ? `the ${MOST_ARROWS} columns that weigh most` : 'each column';
  return {
    id: 'biplot',
    title: 'Biplot',
    caption: `Each point is a row, placed by its scores on components 1 and ${other}. The arrows show the loadings of ${which}.${subsetRemark(shown, sample.n)}`,
    kind: 'scatter',
    xLabel: axisLabel(across),
    yLabel: axisLabel(up),
    points: Array.from(shown, (index, i) => ({
      x: scores.values[i * sample.k + across],
      y: scores.values[i * sample.k + up],
      index,
    })),
    arrows: longest.map((j) => arrows[j]),
    marks: [],
    curves: [],
  };
}

/** `bound` is the lower bound on the share of the first `at` components, and `target` the share tested. */
export function screeFigure(
  { shares }: PrincipalComponents,
  alpha: number,
  marks: { at: number; bound: number; target?: number },
): Figure {
  return {
    id: 'scree',
    title: 'Variance by component',
    caption: `Each component's share of the variance, and the running total with its ${levelOf(alpha)} lower bound.`,
    kind: 'scree',
    shares,
    ...marks,
  };
}

export function weightsFigure(columns: string[], caption: string, series: [name: string, weights: number[]][]): Figure {
  const bars = columns.flatMap((label, j) =>
    series.map(([name, weights]) => ({ label, value: weights[j], series: name })),
  );
  return { id: 'loadings', title: 'Weights of the columns', caption, kind: 'bars', valueLabel: 'Weight', bars };
}
