import { listed } from '../../common/words';
import { rowOf } from '../../engine/numeric/sample';
import { dot } from '../../engine/numeric/vector';
import { subsetRemark } from '../shared/figures/shown-rows';
import type { Figure, RowPoint } from '../shared/figure';
import type { TestData } from '../../engine/tests/framework/test';
import type { ColumnRelation } from '../../engine/tests/independence/by-column';
import type { CanonicalAnalysis } from '../../engine/tests/independence/canonical';
import type { Both } from '../../engine/tests/independence/sets';
import type { ScoredSet } from '../../engine/tests/independence/statistic';

const MOST_BARS = 20;
/** A column with a smaller loading is not named on its variate's axis. */
const NAMED_LOADING = 0.5;

function scatter(
  xLabel: string,
  yLabel: string,
  points: RowPoint[],
): Omit<Extract<Figure, { kind: 'scatter' }>, 'id' | 'title' | 'caption'> {
  return { kind: 'scatter', xLabel, yLabel, points, marks: [], curves: [] };
}

function variateName(relations: ColumnRelation[]): string {
  const [strongest, ...rest] = relations.toSorted((a, b) => Math.abs(b.loading) - Math.abs(a.loading));
  const named = [strongest, ...rest.filter(({ loading }) => Math.abs(loading) >= NAMED_LOADING)].slice(0, 3);
  return listed(named.map(({ column, loading }) => `${loading < 0 ? 'low' : 'high'} ${column}`));
}

export function variatesFigure(
  sets: Both<ScoredSet>,
  { axes }: CanonicalAnalysis,
  relations: Both<ColumnRelation[]>,
  ranked: boolean,
  shown: Int32Array,
): Figure {
  const variate = (side: number, index: number): number => dot(rowOf(sets[side].scores, index), axes[side]);
  const points = Array.from(shown, (index) => ({ x: variate(1, index), y: variate(0, index), index }));
  return {
    id: 'variates',
    title: 'The first pair of variates',
    caption: `Each axis is the mix of one set's ${ranked ? 'rank scores' : 'columns'} that follows the other set most closely, named after the columns that rise or fall along it. Chosen so, even unrelated sets show some slope.${subsetRemark(shown, sets[0].scores.n)}`,
    ...scatter(`Toward ${variateName(relations[1])}`, `Toward ${variateName(relations[0])}`, points),
  };
}

/** One column of each set, in their own units. */
export function pairFigure([first, second]: Both<TestData>, [a, b]: number[], shown: Int32Array): Figure {
  const valueOf = ({ sample }: TestData, j: number, index: number): number => sample.values[index * sample.k + j];
  const points = Array.from(shown, (index) => ({ x: valueOf(second, b, index), y: valueOf(first, a, index), index }));
  const choice = first.sample.k * second.sample.k > 1 ? 'The two columns that are most closely related. ' : '';
  return {
    id: 'scatter',
    title: `${first.columns[a]} against ${second.columns[b]}`,
    caption: `${choice}The test finds a relation that rises or falls, and can miss one that does both.${subsetRemark(shown, first.sample.n)}`,
    ...scatter(second.columns[b], first.columns[a], points),
  };
}

export function loadingsFigure(relations: ColumnRelation[]): Figure {
  const largest = new Set(relations.toSorted((a, b) => Math.abs(b.loading) - Math.abs(a.loading)).slice(0, MOST_BARS));
  return {
    id: 'loadings',
    title: 'What the first pair of variates is made of',
    caption: `Each column's correlation with the variate of its own set. Columns with the same sign rise together.${largest.size < relations.length ? ` These are the ${MOST_BARS} largest.` : ''}`,
    kind: 'bars',
    valueLabel: 'Loading',
    bars: relations
      .filter((relation) => largest.has(relation))
      .map(({ column, loading, set }) => ({
        label: column,
        value: loading,
        series: set === 'columns' ? 'First set' : 'Second set',
      })),
  };
}
