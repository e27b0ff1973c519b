import { isAtFloor, pValueFloor } from '../../../common/limits';
import { capitalised, count, listed, quoted, rounded } from '../../../common/words';
import type { LevelEstimates, NamedTerm, TermResult, WeightedContrast } from '../../../engine/inference/model/values';
import type { Significance } from '../../../engine/tests/framework/test';
import { isLogged, type Scale } from '../differences';

const MOST_NAMED = 6;
const MOST_INTERACTIONS = 3;
const MOST_P_VALUES = 4;

export const CLUSTERED_CITATION =
  'the bias-reduced sandwich of Bell and McCaffrey (2002), Survey Methodology, in the statistic of Brunner, Dette and Munk (1997), Journal of the American Statistical Association';

/** A term with its result. */
export type TestedTerm = NamedTerm & TermResult;

/** What is told of a model, in whichever test it serves. */
export interface ModelResults {
  terms: TestedTerm[];
  estimates: LevelEstimates;
  columns: string[];
  alpha: number;
  /** The columns are logarithms, so that a difference is told as a ratio. */
  logged: boolean;
  /** The factors and covariates that are only allowed for, such as a block or a baseline. */
  nuisances: string[];
}

export function variablesOf({ factors, covariates }: NamedTerm): string[] {
  return [...factors, ...covariates];
}

export function isInteraction(term: NamedTerm): boolean {
  return variablesOf(term).length > 1;
}

export function isNuisance(term: NamedTerm, { nuisances }: Pick<ModelResults, 'nuisances'>): boolean {
  return variablesOf(term).some((name) => nuisances.includes(name));
}

/** "a" depends, or: "a" and "b", taken together, depend. A joint test does not say that each column does. */
function subjectOf(columns: string[]): { subject: string; depends: string; it: string } {
  if (columns.length === 1) return { subject: quoted(columns[0]), depends: 'depends', it: 'it does' };
  const names = columns.length > 3 ? `the ${count(columns.length)} columns` : listed(columns.map(quoted));
  return { subject: `${names}, taken together,`, depends: 'depend', it: 'they do' };
}

function named(terms: NamedTerm[], word = 'and'): string {
  return listed(
    terms.map(({ name }) => quoted(name)),
    word,
    MOST_NAMED,
  );
}

/** A term as it would follow "evidence of" or "evidence for". */
export function effectInWords(term: NamedTerm): string {
  return isInteraction(term)
    ? `an interaction of ${listed(variablesOf(term).map(quoted))}`
    : `an effect of ${quoted(term.name)}`;
}

/** What an interaction means, as a clause. */
function interactionInWords(term: NamedTerm): string {
  const [first, second, ...others] = variablesOf(term).map(quoted);
  if (others.length > 0) return `the interaction of ${first} and ${second} depends on ${listed(others)}`;
  return term.factors.length === 1
    ? `the slope on ${second} depends on ${first}`
    : `the effect of ${first} depends on ${second}`;
}

/** What these terms say, as it would stand in mid-sentence. */
export function findingsInWords(found: NamedTerm[], columns: string[]): string {
  const { subject, depends } = subjectOf(columns);
  const [mains, products] = [found.filter((term) => !isInteraction(term)), found.filter(isInteraction)];
  const combinations = products.map((term) => `of ${listed(variablesOf(term).map(quoted))}`);
  if (mains.length === 0)
    return `${subject} ${depends} on the combination ${listed(combinations, 'and', MOST_INTERACTIONS)}`;
  const clauses =
    products.length > MOST_INTERACTIONS
      ? [`there are interactions in ${named(products)}`]
      : products.map(interactionInWords);
  const all = [`${subject} ${depends} on ${named(mains)}`, ...clauses];
  return all.length === 1
    ? all[0]
    : `${all.slice(0, -1).join(clauses.length > 1 ? '; ' : ', ')}${clauses.length > 1 ? ';' : ','} and ${all.at(-1)}`;
}

/** The sentences for a result that rejects, and for one that does not. Each term is judged by its own p-value. */
export function modelVerdicts(results: ModelResults): [reject: string, accept: string] {
  const { terms, columns, alpha } = results;
  const { subject, depends, it } = subjectOf(columns);
  const asked = terms.filter((term) => !isNuisance(term, results));
  const others = terms.filter((term) => !asked.includes(term) && !isInteraction(term));
  const [found, foundOthers] = [asked, terms.filter((term) => !asked.includes(term))].map((some) =>
    some.filter(({ pValue }) => pValue <= alpha),
  );
  const any = `${subject} ${depends} on ${listed([...new Set(asked.flatMap(variablesOf))].map(quoted), 'or', MOST_NAMED)}`;
  const allowing = others.length > 0 ? `, allowing for ${named(others)}` : '';
  const accept = `There is no ${found.length > 0 ? 'clear ' : ''}evidence that ${any}${allowing}.`;
  if (found.length > 0) return [capitalised(`${findingsInWords(found, columns)}${allowing}.`), accept];
  const variables = listed([...new Set(foundOthers.flatMap(variablesOf))].map(quoted), 'and', MOST_NAMED);
  if (variables) return [`There is no evidence that ${any}, though ${it} depend on ${variables}.`, accept];
  const mains = terms.filter((term) => !isInteraction(term));
  return [
    capitalised(
      `${subject} ${depends} on ${named(mains.length > 0 ? mains : terms, 'or')}, but no one term stands out once the others are allowed for.`,
    ),
    accept,
  ];
}

/** A p-value as a paper gives it. `floor` is the least that the replicates allow. */
export function pInWords(pValue: number, floor = 0): string {
  return pValue < 0.001 ? 'p < 0.001' : `p ${isAtFloor(pValue, floor) ? '≤' : '='} ${rounded(pValue, 2)}`;
}

/** The result's own p-value speaks of several terms, so a paper also needs those of the terms that it is about. */
export function termPValues(results: ModelResults, { drawn }: Significance): string[] {
  const asked = results.terms.filter((term) => !isNuisance(term, results));
  const told = asked.length > MOST_P_VALUES ? asked.filter(({ pValue }) => pValue <= results.alpha) : asked;
  if (results.terms.length === 1 || told.length === 0 || told.length > MOST_P_VALUES) return [];
  const floor = pValueFloor(drawn.length);
  if (told.length === 1) return [`The test of ${quoted(told[0].name)} gives ${pInWords(told[0].pValue, floor)}.`];
  const pairs = told.filter(isInteraction).length === 1 && told.length === 3;
  const each = told.map(
    (term) =>
      `${pInWords(term.pValue, floor)} for ${pairs && isInteraction(term) ? 'their interaction' : quoted(term.name)}`,
  );
  return [`Term by term, ${listed(each)}.`];
}

/** Sentences on the terms that are doubtful, and on those that were not found. */
export function reservations(results: ModelResults): string[] {
  const { terms, alpha } = results;
  const asked = terms.filter((term) => !isNuisance(term, results));
  const weak = asked.filter(({ pValue, adjustedPValue }) => pValue <= alpha && adjustedPValue > alpha);
  const [found, absent] = [asked.filter(({ pValue }) => pValue <= alpha), asked.filter(({ pValue }) => pValue > alpha)];
  // A term that is part of an interaction matters, even if its own effect averages out.
  const idle = absent.filter(
    (term) => !found.some((other) => variablesOf(term).every((name) => variablesOf(other).includes(name))),
  );
  const [mains, products] = [idle.filter((term) => !isInteraction(term)), idle.filter(isInteraction)];
  const missing = [
    ...(mains.length > 0 ? [`of an effect of ${named(mains, 'or')}`] : []),
    ...(products.length === 1 ? [`that ${interactionInWords(products[0])}`] : []),
    ...(products.length > 1 ? [`of any ${found.some(isInteraction) ? 'other ' : ''}interaction`] : []),
  ];
  return [
    weak.length > 0 &&
      `The evidence for ${listed(weak.map(effectInWords), 'and for', MOST_NAMED)} is weak: among ${terms.length} terms, chance often gives as much.`,
    missing.length > 0 && found.length > 0 && `There is no evidence ${missing.join(', or ')}.`,
  ].filter((sentence) => sentence !== false);
}

/** Planned contrasts alone, in the form in which a model's results are told. */
export function plannedResults(weighted: WeightedContrast[] = [], columns: string[], scale: Scale): ModelResults {
  const none = { centers: [], cells: [], differences: [], simpleEffects: [], slopes: [], slopeDifferences: [] };
  return {
    terms: [],
    estimates: { ...none, weighted },
    columns,
    alpha: scale.alpha,
    logged: isLogged(scale),
    nuisances: [],
  };
}
