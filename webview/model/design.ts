import type { AnalysisKeys, KeyDescriptor, KeyType } from '../../src/analysis/types';
import type { Json } from '../../src/common/note';
import { columnsOfKey, type Known } from './columns';
import { asList, asRecord, asText, keysWhere, nullIfEmpty } from './json';

/** The columns that a model's terms are made of. */
export interface DraftVariables {
  factors: string[];
  covariates: string[];
}

/** Past this many variables, only products of two are offered. */
const MOST_WITH_TRIPLES = 4;

function isFactorKey({ name, type }: KeyDescriptor): boolean {
  return type.kind === 'labels' ? name === 'by' || type.use === 'occasions' : hasUse(type, 'factors');
}

export function hasUse(type: KeyType, use: string): boolean {
  return (type.kind === 'columns' || type.kind === 'labels') && type.use === use;
}

export function draftVariables(keys: readonly KeyDescriptor[], draft: AnalysisKeys, known: Known): DraftVariables {
  const named = (chosen: KeyDescriptor[]): string[] => chosen.flatMap((key) => columnsOfKey(key, draft, known));
  return {
    factors: named(keys.filter(isFactorKey)),
    covariates: named(keys.filter(({ type }) => hasUse(type, 'covariates'))),
  };
}

/** The names in a term. A variable's own name may hold a colon. */
export function namesInTerm(term: Json, variables: string[]): string[] {
  if (Array.isArray(term)) return term.map(asText);
  const text = asText(term);
  return variables.includes(text) ? [text] : text.split(':').map((name) => name.trim());
}

export function termOfColumns(names: string[]): Json {
  return names.length > 1 && names.some((name) => name.includes(':')) ? names : names.join(':');
}

/** The variables alone, then their products, the shorter first. */
export function possibleTerms(variables: string[]): string[][] {
  const longer = (terms: string[][]): string[][] =>
    terms.flatMap((term) =>
      variables.slice(variables.indexOf(term[term.length - 1]) + 1).map((name) => [...term, name]),
    );
  const alone = variables.map((name) => [name]);
  const pairs = longer(alone);
  return [...alone, ...pairs, ...(variables.length <= MOST_WITH_TRIPLES ? longer(pairs) : [])];
}

/** The changes that keep the terms, curves and weights in step with the variables: a new one enters by itself. */
export function keysFollowing(
  keys: readonly KeyDescriptor[],
  draft: AnalysisKeys,
  before: DraftVariables,
  after: DraftVariables,
): AnalysisKeys {
  const [old, now] = [before, after].map(({ factors, covariates }) => [...factors, ...covariates]);
  const isGone = (name: string): boolean => old.includes(name) && !now.includes(name);
  const followed = ({ name, type }: KeyDescriptor): Json[] | AnalysisKeys | undefined => {
    const value = draft[name];
    if (hasUse(type, 'curves')) return asList(value).filter((column) => after.covariates.includes(asText(column)));
    if (type.kind === 'weights') return keysWhere(asRecord(value), (factor) => !isGone(factor));
    if (type.kind !== 'terms') return undefined;
    const kept = asList(value).filter((term) => !namesInTerm(term, old).some(isGone));
    return [...kept, ...now.filter((variable) => !old.includes(variable))];
  };
  const changes = keys.flatMap((key): [string, Json][] => {
    const value = key.name in draft ? followed(key) : undefined;
    return value ? [[key.name, nullIfEmpty(value)]] : [];
  });
  return Object.fromEntries(changes);
}
