import { quoted, rounded } from '../../../common/words';
import { indexOfMax, sum } from '../../numeric/vector';
import type { EstimateTable } from '../../../questions/shared/figure';
import { levelOf, withInterval } from '../../../questions/shared/wording';
import { adjustedEstimates, type Estimates } from './adjusted';
import type { Analysis } from './analysis';
import { cellSize } from './cells';
import { nominalDf } from './layout';
import type { Term } from './model';

export interface FactorEffect {
  term: Term;
  levels: { label: string; n: number; center: Estimates }[];
  /** The two levels that lie furthest apart, in the column where that is clearest. */
  widest: { column: number; high: string; low: string; gap: Estimates[number] };
}

export interface CovariateEffect {
  term: Term;
  slopes: Estimates;
  /** A point on the fitted line: the covariate's mean, and the centre there. */
  mean: number;
  center: Estimates;
  /** The column in which the slope is clearest. */
  column: number;
}

export interface MainEffects {
  /** Less those whose levels cannot all be compared. */
  factors: FactorEffect[];
  covariates: CovariateEffect[];
}

export function mainTerms(terms: Term[]): Term[] {
  return terms.filter(({ factors }) => factors.length < 2);
}

/** Which of some estimates lies furthest from zero, in units of its own interval. */
export function clearest(estimates: Estimates): number {
  return indexOfMax(estimates.map(({ estimate, low, high }) => Math.abs(estimate) / (high - low)));
}

/** From the model without interactions, which is what a type II test of a main effect assumes. */
export function mainEffects({ layout, fit }: Analysis, alpha: number): MainEffects {
  const { cells, factors, modelWith } = layout;
  const mains = mainTerms(layout.terms);
  const model = modelWith(mains);
  const adjusted = adjustedEstimates(layout, model, fit(model), alpha);
  const comparable = (term: Term): boolean =>
    model.columns.length - modelWith(mains.filter((other) => other !== term)).columns.length ===
    nominalDf(term, factors);
  const factorEffect = (term: Term): FactorEffect => {
    const [f] = term.factors;
    const { names } = factors[f];
    const at = (level: number): Map<number, number> => new Map([[f, level]]);
    const levels = names.map((label, level) => ({
      label,
      n: sum(cells.levels.map((own, cell) => (own[f] === level ? cellSize(cells, cell) : 0))),
      center: adjusted.center(at(level)),
    }));
    const gaps = cells.origin.map((_, column) => {
      const [high, low] = [1, -1].map((sign) => indexOfMax(levels.map(({ center }) => sign * center[column].estimate)));
      return { column, high: names[high], low: names[low], gap: adjusted.difference(at(high), at(low))[column] };
    });
    return { term, levels, widest: gaps[clearest(gaps.map(({ gap }) => gap))] };
  };
  return {
    factors: mains.filter((term) => term.covariate === undefined && comparable(term)).map(factorEffect),
    covariates: mains.flatMap((term) => {
      if (term.covariate === undefined) return [];
      const slopes = adjusted.slope(term.covariate);
      const [mean, center] = [cells.covariateMeans[term.covariate], adjusted.center(new Map())];
      return { term, slopes, mean, center, column: clearest(slopes) };
    }),
  };
}

/** A clause on the size of a term's effect, if it has an estimate. */
export function sizeInWords(term: Term, effects: MainEffects, columns: string[], alpha: number): string | undefined {
  const name = quoted(term.name);
  const factor = effects.factors.find((effect) => effect.term === term);
  if (factor) {
    const { column, high, low, gap } = factor.widest;
    // The widest of several gaps was picked for being wide, so a plain interval would flatter it.
    const size =
      factor.levels.length === 2 ? withInterval(gap.estimate, [gap.low, gap.high], alpha) : rounded(gap.estimate);
    return `${quoted(columns[column])} is higher by ${size} where ${name} is ${quoted(high)} than where it is ${quoted(low)}`;
  }
  const covariate = effects.covariates.find((effect) => effect.term === term);
  if (!covariate) return undefined;
  const { estimate, low, high } = covariate.slopes[covariate.column];
  const size =
    estimate < 0 ? withInterval(-estimate, [-high, -low], alpha) : withInterval(estimate, [low, high], alpha);
  return `${quoted(columns[covariate.column])} ${estimate < 0 ? 'falls' : 'rises'} by ${size} for each unit of ${name}`;
}

export function effectTables({ factors, covariates }: MainEffects, columns: string[], alpha: number): EstimateTable[] {
  const cells = ({ estimate, low, high }: Estimates[number]): number[] => [estimate, low, high];
  const centers = factors.map(({ term, levels }) => ({
    title: `Adjusted centres by ${term.name}, with ${levelOf(alpha)} intervals`,
    head: ['Column', term.name, 'Rows', 'Estimate', 'Low', 'High'],
    rows: columns.flatMap((column, j) =>
      levels.map(({ label, n, center }) => [column, label, String(n), ...cells(center[j])]),
    ),
  }));
  const slopes = {
    title: `Change for each unit of a covariate, with ${levelOf(alpha)} intervals`,
    head: ['Column', 'Covariate', 'Slope', 'Low', 'High'],
    rows: covariates.flatMap(({ term, slopes }) =>
      columns.map((column, j) => [column, term.name, ...cells(slopes[j])]),
    ),
  };
  return covariates.length > 0 ? [...centers, slopes] : centers;
}
