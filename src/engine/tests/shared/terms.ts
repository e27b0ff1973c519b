import { holm } from '../../calibration/multiplicity';
import type { Observation } from '../../calibration/observation';
import type { TermResult } from '../../inference/model/values';
import { drawReplicates, replicatePValue } from '../../inference/replicates';
import type { Significance } from '../framework/test';

/** One row of an analysis of variance, before its p-value. */
export interface TermTest extends Observation {
  /** A column's name, or two joined by a colon. */
  term: string;
  /** From 0 to 1: the share of the variation that the term accounts for, of what the other terms leave. */
  effectSize: number;
}

/** A term's p-value, of the same kind as the result's. */
export function pValueLike({ calibration, drawn }: Significance, test: Observation): number {
  if (calibration.method === 'asymptotic' || drawn.length === 0) return test.law.pValue(test.statistic);
  return replicatePValue(test, drawReplicates(test.nulls[calibration.method], calibration)).pValue;
}

export function termResults(tests: TermTest[], pValues: number[]): TermResult[] {
  const adjusted = holm(pValues);
  return tests.map(({ term, statistic, law, effectSize }, t) => ({
    term,
    statistic,
    df: law.df,
    pValue: pValues[t],
    adjustedPValue: adjusted[t],
    effectSize,
  }));
}

/** The result's test, at the cost of resampling all its terms too, so that `auto` counts them. */
export function withCostOfTerms({ nulls }: Observation, others: number): Observation['nulls'] {
  return {
    resampled: { ...nulls.resampled, cost: nulls.resampled.cost * (1 + others) },
    simulated: { ...nulls.simulated, cost: nulls.simulated.cost * (1 + others) },
  };
}
