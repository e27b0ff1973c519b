import type { AnalysisKeys, Outcome, Overview } from '../../src/analysis/types';
import { limits } from '../../src/common/limits';
import type { Json } from '../../src/common/note';
import { asList, asText } from './json';

/** What the last runs have told of the file. */
export interface Known {
  overview?: Overview;
  outcome?: Outcome;
}

/** A tested column, and the one that is subtracted from it. */
export interface Pair {
  column: string;
  minus?: string;
}

/** The name of a column that is given by name or by position. */
export function columnName(column: Json, { overview }: Known): string {
  return (typeof column === 'number' ? overview?.columns[column - 1]?.name : undefined) ?? asText(column);
}

export function numericColumns({ overview }: Known): string[] {
  return overview?.columns.filter(({ kind }) => kind === 'number').map(({ name }) => name) ?? [];
}

/** The columns in use, also where the draft leaves them to the default. */
export function pairsOf(draft: AnalysisKeys, known: Known): Pair[] {
  const { outcome, overview } = known;
  const minus = asList(draft.minus).map((column) => (column === null ? undefined : columnName(column, known)));
  // The last result says which columns the default takes, unless the file has since been read another way.
  const taken = outcome && !outcome.analysis.columns && overview === (outcome.overview ?? overview);
  const byDefault = taken ? outcome.sources.columns : numericColumns(known).filter((name) => !minus.includes(name));
  const columns = draft.columns ? asList(draft.columns).map((column) => columnName(column, known)) : byDefault;
  return columns.map((column, at) => ({ column, minus: minus[at] }));
}

/** The keys for these pairs. A pair that lacks its `minus`, while others have one, leaves a blank. */
export function pairKeys(pairs: readonly Pair[]): AnalysisKeys {
  const minus = pairs.map((pair) => pair.minus ?? null);
  return { columns: pairs.map(({ column }) => column), minus: minus.some((name) => name !== null) ? minus : null };
}

/** What the test sees: one name for each entry of a vector or row of a matrix. */
export function testedNames(draft: AnalysisKeys, known: Known): string[] {
  const pairs = pairsOf(draft, known);
  // The engine refuses more, and a grid of that size would hang the page.
  if (pairs.length > limits.columns.most + 1) return [];
  const names = pairs.map(({ column, minus }) => (minus === undefined ? column : `${column} − ${minus}`));
  return draft.contrasts === true ? names.slice(1).map((_, at) => `contrast ${at + 1}`) : names;
}
