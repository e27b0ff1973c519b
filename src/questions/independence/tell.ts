import { count, listed, quoted } from '../../common/words';
import type { IndependenceAssessment } from '../../engine/tests/independence/assess';
import type { ColumnRelations } from '../../engine/tests/independence/by-column';
import type { ColumnRelation } from '../../engine/tests/independence/values';
import type { PairCorrelation } from '../../engine/tests/shared/shape-values';
import type { EstimateTable, Figure } from '../shared/figure';
import {
  columnPairTable,
  correlationText,
  correlationWithInterval,
  pairInWords,
  pairScatter,
  relatedInWords,
  strongestFirst,
} from '../shared/pairs';
import type { TestRun, Telling } from '../shared/question';
import { pValueCell, verdictsOn } from '../shared/wording';
import { loadingsFigure, variatesFigure } from './figures';

export function tellIndependence(assessment: IndependenceAssessment, run: TestRun): Telling {
  const { sets, relations, estimates } = assessment;
  const { correlations, pairs } = estimates;
  const [first, second] = sets;
  const { alpha, method } = run.keys;
  const ranked = method === 'rank';
  const [closest] = strongestFirst(pairs);
  const scatter = (shown: Int32Array): Figure =>
    pairScatter(
      { data: first, column: closest.columns[0] },
      { data: second, column: closest.columns[1] },
      shown,
      pairs.length > 1
        ? 'The two columns that are most closely related.'
        : `Each point is a row (${correlationWithInterval(closest, ranked, alpha)}).`,
    );
  return {
    verdicts: verdictsOn(
      `${setInWords(first.columns)} ${first.columns.length === 1 ? 'is' : 'are'} related to ${setInWords(second.columns)}`,
    ),
    effect: effectOf(assessment, closest, run),
    tables: [
      ...(correlations.length > 1 ? [relationTable(relations)] : []),
      ...(pairs.length > 1 ? [columnPairTable(pairs, ranked, alpha)] : []),
      ...(correlations.length > 1 ? [canonicalTable(correlations)] : []),
    ],
    figures: (shown) =>
      pairs.length === 1
        ? [scatter(shown)]
        : [variatesFigure(assessment, ranked, shown), loadingsFigure(estimates.byColumn), scatter(shown)],
  };
}

/** A joint test does not say that each column is related, so several are named as a set. */
function setInWords(columns: string[]): string {
  if (columns.length === 1) return quoted(columns[0]);
  if (columns.length > 3)
    return `the ${count(columns.length)} columns from ${quoted(columns[0])} to ${quoted(columns[columns.length - 1])}`;
  return `${listed(columns.map(quoted))} (as a set)`;
}

function effectOf(
  { estimates: { correlations, pairs, byColumn } }: IndependenceAssessment,
  closest: PairCorrelation,
  { keys: { alpha, method }, significance: { rejected } }: TestRun,
): string {
  const ranked = method === 'rank';
  if (pairs.length === 1) {
    return rejected
      ? `${pairInWords(closest, ranked, alpha)}.`
      : `Chance can explain how they vary together (${correlationWithInterval(closest, ranked, alpha)}).`;
  }
  const kind = `${correlations.length === 1 ? 'multiple' : 'first canonical'} ${ranked ? 'rank ' : ''}correlation`;
  const strength = `The ${kind} is ${correlationText(correlations[0])}`;
  if (!rejected) return `${strength}, which chance can explain.`;
  // Against a single column, each column of the other set is a pair, and the table of pairs speaks for it.
  const carriers = correlations.length > 1 ? carriersInWords(byColumn, alpha) : relatedInWords(pairs, alpha);
  return `${strength}. ${carriers} In the closest pair, ${pairInWords(closest, ranked, alpha)}.`;
}

function carriersInWords(relations: ColumnRelation[], alpha: number): string {
  const carriers = relations.filter(({ pValue }) => pValue <= alpha).sort((a, b) => b.correlation - a.correlation);
  if (carriers.length === 0) return 'No one column carries the relation on its own.';
  if (carriers.length === relations.length) return 'Every column takes part.';
  const names = carriers.map(({ column }) => quoted(column));
  return `It shows in ${listed(names, 'and', 5)}.`;
}

function relationTable({ bySet, floor }: ColumnRelations): EstimateTable {
  return {
    title: `Which columns carry the relation (${floor > 0 ? 'p adjusted for all columns' : 'approximate p-values, adjusted within each set'})`,
    head: ['Column', 'Set', 'Correlation with the other set', 'p', 'Loading'],
    byColumn: true,
    rows: bySet
      .flat()
      .map(({ column, set, correlation, pValue, loading }) => [
        column,
        set === 'columns' ? 'first' : 'second',
        correlationText(correlation),
        pValueCell(pValue, floor),
        correlationText(loading),
      ]),
  };
}

function canonicalTable(correlations: number[]): EstimateTable {
  return {
    title: 'Canonical correlations',
    head: ['Pair of variates', 'Correlation'],
    byColumn: true,
    rows: correlations.map((value, h) => [String(h + 1), correlationText(value)]),
  };
}
