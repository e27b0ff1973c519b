import type { Matrix } from 'ml-matrix';
import { hettmanspergerRandles } from '../../estimators/hettmansperger-randles';
import { Polar } from '../../estimators/polar';
import { columnScore } from '../../inference/comparisons/method';
import { rowOf } from '../../numeric/sample';
import { dot, times } from '../../numeric/vector';
import { fitTails } from '../../scores/tails';
import type { AssumptionFinding } from '../diagnostics/assumptions';
import { isSerial, middleColumns } from '../diagnostics/serial';
import type { Assessment, TestData, CommonKeys, Significance } from '../framework/test';
import { loneColumnFindings } from '../shared/findings';
import { pairCorrelations } from '../shared/pair-correlations';
import { polarOf } from '../shared/robust-frame';
import { scoredColumns, type ScoredSet } from '../shared/scored-sets';
import { lonePairFindings, type ShapeTestFinding } from '../shared/shape-findings';
import type { PairCorrelation } from '../shared/shape-values';
import { columnRelations, type ColumnRelations } from './by-column';
import { canonicalAnalysis, jointCorrelations } from './canonical';
import { setsOf, sideBySide, type Both } from './sets';
import type { IndependenceEstimates } from './values';

export interface IndependenceAssessment extends Assessment<IndependenceEstimates, ShapeTestFinding> {
  sets: Both<TestData>;
  relations: ColumnRelations;
  /** A row's value on the first variate of one set. */
  variate(side: number, row: number): number;
}

/** `cross` is A′B/n for the scored sets. */
export function assessIndependence(
  data: TestData,
  keys: CommonKeys,
  scored: Both<ScoredSet>,
  cross: Matrix,
  significance: Significance,
): IndependenceAssessment {
  const sets = setsOf(data);
  const [p, q] = [cross.rows, cross.columns];
  const canonical = canonicalAnalysis(scored, cross);
  const relations = columnRelations(sets, scored, canonical, significance);
  const pairs = pairsBetween(sets, keys);
  const fitted = (): Polar =>
    data.fits.get('both sets', () => {
      const joined = sideBySide(sets[0].sample, sets[1].sample);
      return polarOf(joined, () => new Polar(joined, hettmanspergerRandles(joined)));
    });
  const several = relations.bySet.filter(({ length }) => length > 1).flat();
  const [strongest] = several.toSorted((a, b) => a.pValue - b.pValue);
  // There are two sets of columns, and the pairs too, so each gets half the level.
  const lone = [
    strongest ? loneColumnFindings(strongest, several.length, significance, keys.alpha / 2) : { findings: [] },
    lonePairFindings(pairs, significance, keys.alpha / 2),
  ];
  const doubt = lone[0].doubt ?? lone[1].doubt;
  return {
    estimates: {
      correlations: canonical.correlations,
      against: sets[1].columns,
      byColumn: relations.bySet.flat(),
      // A single pair is the test itself.
      pairs: p * q === 1 ? [{ ...pairs[0], pValue: significance.pValue }] : pairs,
    },
    sets,
    relations,
    variate: (side, row) => dot(rowOf(scored[side].scores, row), canonical.axes[side]),
    doubt,
    findings: [...(doubt ? [] : lone[0].findings), ...seriesFindings(sets), ...tailFindings(keys, fitted)],
    fitted,
    followUp: () => ({
      keys: {},
      population: { k: p + q, against: times(q, (j) => p + j + 1), shape: jointCorrelations(canonical) },
    }),
  };
}

function pairsBetween([first, second]: Both<TestData>, keys: CommonKeys): PairCorrelation[] {
  const { method, score, alpha } = keys;
  return first.fits.get(`pairs between ${JSON.stringify([method, score, alpha])}`, () => {
    const p = first.sample.k;
    const joined = sideBySide(first.sample, second.sample);
    const scored = scoredColumns(joined, method === 'rank' ? columnScore(keys) : undefined, joined);
    const chosen = times(p, (a) => times(second.sample.k, (b): [number, number] => [a, p + b])).flat();
    return pairCorrelations(scored, [...first.columns, ...second.columns], chosen, alpha);
  });
}

/** Shuffling one set is exact as long as either set's rows are independent, so only two series together mislead. */
function seriesFindings(sets: Both<TestData>): AssumptionFinding[] {
  const serial = sets.map(({ sample, columns }) =>
    middleColumns(sample).flatMap((column, j) => (isSerial(column, sample.k) && !isSorted(column) ? columns[j] : [])),
  );
  // Two drifting series give as small a p-value as they like.
  return serial.some(({ length }) => length === 0)
    ? []
    : [{ code: 'serial-dependence', consequence: 'two-series', columns: serial.flat(), weighed: true }];
}

/** A file sorted by a column says nothing about how its rows depend on each other. */
function isSorted(column: Float64Array): boolean {
  return [1, -1].some((sign) => column.every((value, i) => i === 0 || sign * value >= sign * column[i - 1]));
}

function tailFindings({ method }: CommonKeys, fitted: () => Polar): AssumptionFinding[] {
  if (method !== 'pillai' || fitted().sample.n < 20) return [];
  const { density, moments } = fitTails(fitted().distances, fitted().sample.k);
  return moments <= 3 ? [{ code: 'heavy-tails', consequence: 'drive-correlations', density, weighed: true }] : [];
}
