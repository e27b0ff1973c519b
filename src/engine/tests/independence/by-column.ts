import type { EstimateTable } from '../../../questions/shared/figure';
import { pillaiTraceLaw } from '../../calibration/law';
import { holm } from '../../calibration/multiplicity';
import type { CanonicalAnalysis } from './canonical';
import type { Both } from './sets';

/** An entry of `estimates.byColumn`. */
export type ColumnRelation = {
  column: string;
  set: 'columns' | 'against';
  /** Its multiple correlation with the other set. */
  correlation: number;
  /** Its correlation with the first variate of its own set. */
  loading: number;
  /** Adjusted over the columns of its set. */
  pValue: number;
};

/** Each column against the whole other set. The F law of a multiple correlation is close to that under shuffles. */
export function columnRelations(
  { multiple, loadings }: CanonicalAnalysis,
  names: Both<string[]>,
  n: number,
): Both<ColumnRelation[]> {
  const relationsOf = (side: number): ColumnRelation[] => {
    const others = names[1 - side].length;
    const law = pillaiTraceLaw(1, others, n - others - 1);
    const pValues = holm(multiple[side].map((correlation) => law.pValue(correlation ** 2)));
    return names[side].map((column, j) => ({
      column,
      set: side === 0 ? 'columns' : 'against',
      correlation: multiple[side][j],
      loading: loadings[side][j],
      pValue: pValues[j],
    }));
  };
  return [relationsOf(0), relationsOf(1)];
}

export function relationTable(relations: ColumnRelation[]): EstimateTable {
  return {
    title: 'Which columns carry the relation (approximate p-values, adjusted within each set)',
    head: ['Column', 'Set', 'Correlation with the other set', 'p', 'Loading'],
    byColumn: true,
    rows: relations.map(({ column, set, correlation, pValue, loading }) => [
      column,
      set === 'columns' ? 'first' : 'second',
      correlation,
      { pValue },
      loading,
    ]),
  };
}
