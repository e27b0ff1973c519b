// The size of each finding, in a sentence.

import { capitalised, listed, quoted } from '../../../common/words';
import { leadingComparison } from '../../../engine/inference/comparisons/method';
import type { Contrast, LevelDifference, Levels, NamedTerm, Slope } from '../../../engine/inference/model/values';
import { indexOfMax } from '../../../engine/numeric/vector';
import { changeInWords, higherInWords, levelName, type Scale } from '../differences';
import { groupedBy } from './tables';
import { isInteraction, isNuisance, variablesOf, type ModelResults, type TestedTerm } from './verdict';

const MOST_DESCRIBED = 2;

type Size = Pick<Contrast, 'estimate' | 'interval'>;

const clarity = ({ estimate, interval: [low, high] }: Size): number => Math.abs(estimate) / (high - low) || 0;
const largestBy = <Item>(items: Item[], size: (item: Item) => number): Item => items[indexOfMax(items.map(size))];
const scaleOf = ({ alpha, logged }: ModelResults): Scale => ({ alpha, transform: logged ? 'log' : 'none' });
const hasFactors = (at: Levels = {}, factors: string[]): boolean =>
  Object.keys(at).toSorted().join() === factors.toSorted().join();
const levelsInWords = (at: Levels): string =>
  listed(Object.entries(at).map(([factor, level]) => levelName(factor, level)));

const settingInWords = (at: Levels): string =>
  listed(Object.entries(at).map(([factor, level]) => `${quoted(factor)} is ${quoted(level)}`));

function leading<Item extends Contrast>(items: Item[], alpha: number): Item {
  const judged = items.map((item) => ({ ...item, z: clarity(item), item }));
  return leadingComparison(judged, alpha, ({ column }) => column)?.item ?? items[0];
}

/** As it would follow the name of its column. */
function differenceInWords(difference: LevelDifference, results: ModelResults): string {
  const { factor, group, against } = difference;
  return higherInWords(difference, [levelName(factor, group), levelName(factor, against)], scaleOf(results));
}

/** The comparison of the term's first factor that varies most: where it is largest, and where it is furthest from that. */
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
  const comparisons = groupedBy(items, ({ column, group, against }) => JSON.stringify([column, group, against])).map(
    ([, own]) => {
      const estimates = own.map(({ estimate }) => estimate);
      const range = Math.max(...estimates) - Math.min(...estimates);
      return { own, range, clarity: range / (own[0].interval[1] - own[0].interval[0]) || 0 };
    },
  );
  const clear = comparisons.filter((each) => each.own.some(({ pValue }) => pValue <= results.alpha));
  const candidates = clear.length > 0 ? clear : comparisons;
  const { column } = largestBy(candidates, (each) => each.clarity).own[0];
  const { own } = largestBy(candidates, (each) => (each.own[0].column === column ? each.range : -1));
  const first = leading(own, results.alpha);
  const same = own.filter((item) => item !== first);
  const opening = `where ${settingInWords(first.at)}, ${quoted(first.column)} ${differenceInWords(first, results)}`;
  if (same.length === 0) return opening;
  const other = largestBy(same, ({ estimate }) => Math.abs(estimate - first.estimate));
  return `${opening}; where ${settingInWords(other.at)}, it ${differenceInWords(other, results)}`;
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
  const inWords = (slope: Slope): string =>
    changeInWords(sizeOf(slope, j), scaleOf(results)) + (slope.at ? ` for ${levelsInWords(slope.at)}` : '');
  const span = first.between ? ', over the middle half of its values' : '';
  const change = `${quoted(results.columns[j])} ${inWords(first)}${other === first ? '' : `, and ${inWords(other)}`}`;
  return `with each unit of ${quoted(name)}${span}, ${change}`;
}

function sizeInWords(term: NamedTerm, results: ModelResults): string | undefined {
  if (term.covariates.length > 0) return term.covariates.length === 1 ? slopesInWords(term, results) : undefined;
  if (isInteraction(term)) return simpleEffectsInWords(term, results);
  const differences = results.estimates.differences.filter(({ factor }) => factor === term.name);
  if (differences.length === 0) return undefined;
  const largest = leading(differences, results.alpha);
  return `${quoted(largest.column)} ${differenceInWords(largest, results)}`;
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
      listed(
        Object.keys(item.weights).flatMap((label) => (sign * item.weights[label] > 0 ? levelName(name, label) : [])),
      );
    return `In the planned comparison, ${quoted(item.column)} ${higherInWords(item, [side(1), side(-1)], scaleOf(results))}.`;
  });
  // An interaction of factors follows the largest difference on average, where its first factor has one.
  const described = featuredTerms(results).flatMap((term) => [
    ...terms.filter(({ name, pValue }) => term.factors.length > 1 && name === term.factors[0] && pValue <= alpha),
    term,
  ]);
  const sizes = [...new Set(described)].flatMap((term) => {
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
