import { Matrix } from 'ml-matrix';
import { pillaiTraceLaw } from '../../calibration/law';
import { holm, replicatedLaw, type LargestLaw } from '../../calibration/multiplicity';
import type { Calibration } from '../../calibration/observation';
import { drawJointReplicates } from '../../inference/replicates';
import { drawOrder } from '../../numeric/draws';
import { Random } from '../../numeric/random';
import { isHeavilyTied, tallyOf } from '../../numeric/tally';
import { sortedColumns } from '../diagnostics/screening';
import type { TestData, Significance } from '../framework/test';
import type { ScoredSet } from '../shared/scored-sets';
import { multipleCorrelations, type CanonicalAnalysis } from './canonical';
import type { Both } from './sets';
import { correlationsBetween } from './statistic';
import type { ColumnRelation } from './values';

export interface ColumnRelations {
  bySet: Both<ColumnRelation[]>;
  /** The smallest p-value that the shuffles allow; 0 where the p-values come from a law. */
  floor: number;
}

/**
 * Each column against the whole other set. The F law of a multiple correlation is close to that under shuffles, unless
 * a column is heavily tied. Then the columns are judged by the most extreme of them in each shuffle.
 */
export function columnRelations(
  sets: Both<TestData>,
  scored: Both<ScoredSet>,
  canonical: CanonicalAnalysis,
  significance: Significance,
): ColumnRelations {
  const { multiple, loadings } = canonical;
  const { n } = sets[0].sample;
  const laws = [1, 0].map((other) => pillaiTraceLaw(1, sets[other].sample.k, n - sets[other].sample.k - 1));
  const surprise = (side: number, correlation: number): number =>
    -Math.log(Math.max(Number.MIN_VALUE, laws[side].pValue(correlation ** 2)));
  const isShuffled =
    significance.drawn.length > 0 && sets.some(({ sample }) => sample.k > 1) && sets.some(hasTiedColumn);
  const shuffled = isShuffled ? mostSurprising(scored, canonical, surprise, significance.calibration) : undefined;
  const pValuesOf = (side: number): number[] => {
    // A set of one column is the test itself.
    if (multiple[side].length === 1) return [significance.pValue];
    if (shuffled) return multiple[side].map((correlation) => shuffled.pValue(surprise(side, correlation)));
    return holm(multiple[side].map((correlation) => laws[side].pValue(correlation ** 2)));
  };
  const relationsOf = (side: number): ColumnRelation[] =>
    pValuesOf(side).map((pValue, j) => ({
      column: sets[side].columns[j],
      set: side === 0 ? 'columns' : 'against',
      correlation: multiple[side][j],
      loading: loadings[side][j],
      pValue,
    }));
  return { bySet: [relationsOf(0), relationsOf(1)], floor: shuffled?.floor ?? 0 };
}

function hasTiedColumn({ sample }: TestData): boolean {
  return sortedColumns(sample).some((column) => isHeavilyTied(tallyOf(column)));
}

/** The law of the largest `surprise` of any column, over the shuffles of the test itself. */
function mostSurprising(
  [{ scores: a }, { scores: b }]: Both<ScoredSet>,
  { directions }: CanonicalAnalysis,
  surprise: (side: number, correlation: number) => number,
  calibration: Calibration,
): LargestLaw {
  const [order, cross] = [new Int32Array(a.n), new Float64Array(a.k * b.k)];
  const draw = (random: Random, largest: Float64Array): void => {
    const correlations = Matrix.from1DArray(a.k, b.k, correlationsBetween(a, b, cross, drawOrder(order, random)));
    multipleCorrelations(directions, correlations).forEach((ofSet, side) => {
      largest[0] = Math.max(largest[0], surprise(side, Math.max(...ofSet)));
    });
  };
  return replicatedLaw(drawJointReplicates(1, draw, calibration)[0]);
}
