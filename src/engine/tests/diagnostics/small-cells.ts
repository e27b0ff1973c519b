// Checks of a finding that hangs on a small cell, whose rows are too few to show how widely it spreads.

import { cellSize, smallestCell } from '../../inference/model/cells';
import { clusteredTest } from '../../inference/model/clustered-test';
import type { LinearModel } from '../../inference/model/linear-model';
import type { Term } from '../../inference/model/terms';
import { fTail } from '../../numeric/distributions';
import { attempt, Refusal } from '../../numeric/failure';
import type { Score } from '../../scores/score';
import { changedTerm, type ChangedTerm, type ModelFinding } from '../shared/model-findings';
import { keptInflations } from './inflation';

/** A smaller cell shows nothing of its spread, and a larger one enough for the safeguard. */
const [LEAST_ROWS, MOST_ROWS] = [3, 9];
/** Up to this many rows all lie on one side of their centre in over 5% of samples. */
const HANDFUL = 5;
/** Where no cell is this many times the smallest, unequal spreads do little harm. */
const UNEVEN = 2;
/** A term with more degrees of freedom than this in the sandwich does not hang on one small cell. */
const FEW_DF = 12;

/**
 * The p-value of a term by each cell's own spread, where a small cell decides it. The scores of a handful of wide rows
 * on one side all look alike, so the values themselves must then agree, on that cell's own degrees of freedom.
 */
function ownSpreadPValue(model: LinearModel, term: Term, score: Score): number | undefined {
  const dfOf = ({ law }: ReturnType<typeof clusteredTest>): number[] => law.df as number[];
  const [ranked, rows] = [clusteredTest(model, term, score), smallestCell(model.cells)];
  const nu = dfOf(ranked)[1] / dfOf(ranked)[0];
  if (nu > FEW_DF) return undefined;
  const pValue = ranked.law.pValue(ranked.statistic);
  if (rows > HANDFUL) return pValue;
  const plain = clusteredTest(model, term);
  const [f] = dfOf(plain);
  return Math.max(pValue, fTail(plain.statistic, f, f * Math.min(nu, rows - 1)));
}

function unconfirmedTerm(
  model: LinearModel,
  score: Score,
  pValues: number[],
  alpha: number,
  isSuspect: (t: number) => boolean,
): ChangedTerm | undefined {
  const { cells, spec, terms } = model;
  const rows = smallestCell(cells);
  const isUneven = cells.levels.some((_, cell) => cellSize(cells, cell) >= UNEVEN * rows);
  if (spec.clusters || !isUneven || rows < LEAST_ROWS || rows > MOST_ROWS) return undefined;
  const others = terms.map((term, t) => {
    const judged = pValues[t] <= alpha && term.covariates.length === 0 && isSuspect(t);
    return (judged ? attempt(() => ownSpreadPValue(model, term, score), Refusal) : undefined) ?? pValues[t];
  });
  return changedTerm(model, pValues, others, alpha);
}

/** Where the safeguard for unequal spreads has acted. */
export function fewWideRows(
  model: LinearModel,
  score: Score | undefined,
  pValues: number[],
  alpha: number,
): ModelFinding[] {
  const changed = score && unconfirmedTerm(model, score, pValues, alpha, () => true);
  return changed ? [{ code: 'few-wide-rows', changed }] : [];
}

/** Where it has not, though the rows that decide a term look the wider, however slightly. */
export function assumedSpreads(
  model: LinearModel,
  score: Score | undefined,
  pValues: number[],
  alpha: number,
): ModelFinding[] {
  const looksWider = (t: number): boolean => (keptInflations(model).at(t)?.inflation ?? 1) > 1;
  const other = score && unconfirmedTerm(model, score, pValues, alpha, looksWider);
  return other ? [{ code: 'assumed-spreads', rows: smallestCell(model.cells), other }] : [];
}
