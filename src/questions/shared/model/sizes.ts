// The size of each finding, in a sentence.

import { capitalised, quoted } from '../../../common/words';
import type { LevelDifference, Levels, NamedTerm, Slope } from '../../../engine/inference/model/values';
import { indexOfMax } from '../../../engine/numeric/vector';
import { withInterval } from '../wording';
import { isInteraction, isNuisance, variablesOf, type ModelResults, type TestedTerm } from './verdict';

const MOST_DESCRIBED = 2;

interface Size {
  estimate: number;
  interval: [number, number];
}

const clarity = ({ estimate, interval: [low, high] }: Size): number => Math.abs(estimate) / (high - low) || 0;
const largestBy = <Item>(items: Item[], size: (item: Item) => number): Item => items[indexOfMax(items.map(size))];
const reversed = ({ estimate, interval: [low, high] }: Size): Size => ({
  estimate: -estimate,
  interval: [-high, -low],
});
const hasFactors = (at: Levels = {}, factors: string[]): boolean =>
  Object.keys(at).toSorted().join() === factors.toSorted().join();

/** "higher by 3 (…)" or "lower by 3 (…)"; after logarithms, "1.5 times as high (…)". */
function higherInWords(size: Size, { alpha, logged }: ModelResults): string {
  if (logged) {
    const [low, high] = size.interval.map(Math.exp);
    return withInterval(Math.exp(size.estimate), [low, high], alpha).replace(' (', ' times as high (');
  }
  const { estimate, interval } = size.estimate < 0 ? reversed(size) : size;
  return `${size.estimate < 0 ? 'lower' : 'higher'} by ${withInterval(estimate, interval, alpha)}`;
}

function changeInWords(size: Size, { alpha, logged }: ModelResults): string {
  if (logged) {
    const [low, high] = size.interval.map(Math.exp);
    return `is multiplied by ${withInterval(Math.exp(size.estimate), [low, high], alpha)}`;
  }
  const { estimate, interval } = size.estimate < 0 ? reversed(size) : size;
  return `${size.estimate < 0 ? 'falls' : 'rises'} by ${withInterval(estimate, interval, alpha)}`;
}

/** The largest difference that is clear, in the column that has the clearest. */
function leading<Item extends LevelDifference>(items: Item[], alpha: number): Item {
  const own = items.filter(({ column }) => column === largestBy(items, clarity).column);
  const clear = own.filter(({ pValue }) => pValue <= alpha);
  return largestBy(clear.length > 0 ? clear : own, ({ estimate }) => Math.abs(estimate));
}

function between({ factor, group, against }: LevelDifference): string {
  return `where ${quoted(factor)} is ${quoted(group)} than where it is ${quoted(against)}`;
}

function differenceInWords(difference: LevelDifference, results: ModelResults): string {
  const sides = between(difference);
  return `${quoted(difference.column)} is ${higherInWords(difference, results)} ${results.logged ? sides.replace(' than ', ' as ') : sides}`;
}

/** One comparison of the term's first factor, where it is largest and where it differs most from that. */
function simpleEffectsInWords({ factors }: NamedTerm, results: ModelResults): string | undefined {
  const items = factors
    .map((name) =>
      results.estimates.simpleEffects.filter(
        ({ factor, at }) =>
          factor === name &&
          hasFactors(
            at,
            factors.filter((other) => other !== name),
          ),
      ),
    )
    .find(({ length }) => length > 0);
  if (!items) return undefined;
  const first = leading(items, results.alpha);
  const same = items.filter(
    (item) => item !== first && (['column', 'group', 'against'] as const).every((key) => item[key] === first[key]),
  );
  const where = (at: Levels): string =>
    Object.entries(at)
      .map(([factor, level]) => `${quoted(factor)} at ${quoted(level)}`)
      .join(' and ');
  const opening = `with ${where(first.at)}, ${differenceInWords(first, results)}`;
  if (same.length === 0) return opening;
  const other = largestBy(same, ({ estimate }) => Math.abs(estimate - first.estimate));
  return `${opening}; with ${where(other.at)}, it is ${higherInWords(other, results)}`;
}

/** The mean slope, or the steepest of those of the term's levels and the one that differs most from it. */
function slopesInWords({ factors, covariates: [name] }: NamedTerm, results: ModelResults): string | undefined {
  const slopes = results.estimates.slopes.filter(({ covariate, at }) => covariate === name && hasFactors(at, factors));
  if (slopes.length === 0) return undefined;
  const sizeOf = ({ slope, intervals }: Slope, j: number): Size => ({ estimate: slope[j], interval: intervals[j] });
  const j = indexOfMax(
    results.columns.map((_, column) => Math.max(...slopes.map((each) => clarity(sizeOf(each, column))))),
  );
  const first = largestBy(slopes, ({ slope }) => Math.abs(slope[j]));
  const other = largestBy(slopes, ({ slope }) => Math.abs(slope[j] - first.slope[j]));
  const inWords = (slope: Slope): string => {
    const levels = Object.entries(slope.at ?? {}).map(([factor, level]) => `${quoted(factor)} is ${quoted(level)}`);
    return changeInWords(sizeOf(slope, j), results) + (levels.length > 0 ? ` where ${levels.join(' and ')}` : '');
  };
  const span = first.between ? ', over the middle half of its values' : '';
  const change = `${quoted(results.columns[j])} ${inWords(first)}${other === first ? '' : `, and ${inWords(other)}`}`;
  return `for each unit of ${quoted(name)}${span}, ${change}`;
}

function sizeInWords(term: NamedTerm, results: ModelResults): string | undefined {
  if (term.covariates.length > 0) return term.covariates.length === 1 ? slopesInWords(term, results) : undefined;
  if (isInteraction(term)) return simpleEffectsInWords(term, results);
  const differences = results.estimates.differences.filter(({ factor }) => factor === term.name);
  return differences.length > 0 ? differenceInWords(leading(differences, results.alpha), results) : undefined;
}

/**
 * The terms that the question is about and that were found, in their order, with an interaction in place of its parts.
 * Where none was found, the first that was asked about.
 */
export function featuredTerms(results: ModelResults): TestedTerm[] {
  const asked = results.terms.filter((term) => !isNuisance(term, results));
  const found = asked.filter(({ pValue }) => pValue <= results.alpha);
  if (found.length === 0) return asked.slice(0, 1);
  const firm = found.filter(({ adjustedPValue }) => adjustedPValue <= results.alpha);
  const pairs = (firm.length > 0 ? firm : found).filter((term) => variablesOf(term).length <= 2);
  const mains = asked.map(({ name }) => name);
  const place = (term: NamedTerm): number =>
    Math.min(...[term.name, ...variablesOf(term)].map((name) => mains.indexOf(name)).filter((at) => at >= 0));
  const standing = pairs.filter(
    (term) => !pairs.some((other) => other !== term && variablesOf(other).includes(term.name)),
  );
  return (standing.length > 0 ? standing : found).sort((a, b) => place(a) - place(b));
}

/** A sentence on each planned comparison, and on the size of the first findings. */
export function sizeSentences(results: ModelResults): string[] {
  const { terms, estimates, alpha } = results;
  const planned = [...new Set(estimates.weighted.map(({ factor }) => factor))].map((name) => {
    const item = largestBy(
      estimates.weighted.filter(({ factor }) => factor === name),
      clarity,
    );
    const side = (sign: number): string =>
      Object.keys(item.weights)
        .filter((label) => sign * item.weights[label] > 0)
        .map(quoted)
        .join(' and ');
    return `In the planned comparison, ${quoted(item.column)} is ${higherInWords(item, results)} for ${side(1)} ${results.logged ? 'as' : 'than'} for ${side(-1)}.`;
  });
  const sizes = featuredTerms(results).flatMap((term) => {
    const size = sizeInWords(term, results);
    if (size === undefined) return [];
    const averaged = terms.some(
      (other) =>
        other !== term && other.pValue <= alpha && variablesOf(term).every((name) => variablesOf(other).includes(name)),
    );
    return capitalised(`${term.pValue > alpha ? 'in this sample, ' : averaged ? 'on average, ' : ''}${size}.`);
  });
  return [...planned, ...sizes.slice(0, MOST_DESCRIBED - Math.min(1, planned.length))];
}
