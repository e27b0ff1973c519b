import { listed } from '../../common/words';
import type { IndependenceAssessment } from '../../engine/tests/independence/assess';
import type { ColumnRelation } from '../../engine/tests/independence/values';
import type { Figure } from '../shared/figure';
import { subsetRemark } from '../shared/figures/shown-rows';

const MOST_BARS = 20;
/** A column with a smaller loading is not named on its variate's axis. */
const NAMED_LOADING = 0.5;

function variateName(relations: ColumnRelation[]): string {
  const [strongest, ...rest] = relations.toSorted((a, b) => Math.abs(b.loading) - Math.abs(a.loading));
  const named = [strongest, ...rest.filter(({ loading }) => Math.abs(loading) >= NAMED_LOADING)].slice(0, 3);
  return listed(named.map(({ column, loading }) => `${loading < 0 ? 'low' : 'high'} ${column}`));
}

export function variatesFigure(
  { sets, relations: { bySet }, variate }: IndependenceAssessment,
  ranked: boolean,
  shown: Int32Array,
): Figure {
  const points = Array.from(shown, (index) => ({ x: variate(1, index), y: variate(0, index), index }));
  return {
    id: 'variates',
    title: 'The first pair of variates',
    caption: `Each axis is the mix of one set's ${ranked ? 'rank scores' : 'columns'} that follows the other set most closely, named after the columns that rise or fall along it. Chosen so, even unrelated sets show some slope.${subsetRemark(shown, sets[0].sample.n)}`,
    kind: 'scatter',
    xLabel: `Toward ${variateName(bySet[1])}`,
    yLabel: `Toward ${variateName(bySet[0])}`,
    points,
    marks: [],
    curves: [],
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
