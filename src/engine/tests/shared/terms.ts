import { checkpoint } from '../../../common/monitor';
import { holm } from '../../calibration/holm';
import type { Law } from '../../calibration/law';
import { replicatePValue, replicator, type Observation } from '../../calibration/replicates';
import type { EstimateTable } from '../../../questions/shared/figure';
import type { Significance } from '../framework/test';

/** One row of an analysis of variance, before its p-value. */
export interface TermTest extends Observation {
  /** A column's name, or two joined by a colon. */
  term: string;
  /** From 0 to 1: the share of the variation that the term accounts for, of what the other terms leave. */
  effectSize: number;
}

/** An entry of `estimates.terms`. */
export type TermResult = {
  term: string;
  statistic: number;
  df: Law['df'];
  pValue: number;
  /** By Holm's method, over all the terms. */
  adjustedPValue: number;
  effectSize: number;
};

/** The replicates of a test, drawn as those of the result were. There are none while its p-value is asymptotic. */
export function replicatesLike({ calibration, drawn }: Significance, { nulls }: Observation): Float64Array {
  if (calibration.method === 'asymptotic' || drawn.length === 0) return new Float64Array();
  const replicate = replicator(nulls[calibration.method], calibration.seed);
  return drawn.map((_, index) => {
    checkpoint();
    return replicate(index);
  });
}

/** A term's p-value, of the same kind as the result's. */
export function pValueLike(evidence: Significance, test: Observation): number {
  const drawn = replicatesLike(evidence, test);
  return drawn.length > 0 ? replicatePValue(test, drawn).pValue : test.law.pValue(test.statistic);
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

export function termTable(title: string, symbol: string, terms: TermResult[], { drawn }: Significance): EstimateTable {
  const several = terms.length > 1;
  return {
    title,
    byColumn: true,
    head: ['Term', symbol, 'df', 'p', ...(several ? ['Adjusted p'] : []), 'Effect size'],
    rows: terms.map(({ term, statistic, df, pValue, adjustedPValue, effectSize }) => {
      const atFloor = drawn.length > 0 && pValue === 1 / (drawn.length + 1);
      const degrees = [df ?? []].flat().map((each) => Number(each.toFixed(1)));
      const adjusted = several ? [{ pValue: adjustedPValue, atFloor }] : [];
      return [term, statistic, degrees.join(', '), { pValue, atFloor }, ...adjusted, effectSize.toFixed(2)];
    }),
  };
}

/** The result's test, at the cost of resampling all its terms too, so that `auto` counts them. */
export function costingAll({ nulls }: Observation, others: number): Observation['nulls'] {
  return {
    resampled: { ...nulls.resampled, cost: nulls.resampled.cost * (1 + others) },
    simulated: { ...nulls.simulated, cost: nulls.simulated.cost * (1 + others) },
  };
}
