import type { AnalysisKeys, KeyDescriptor, Outcome, Overview } from '../../src/analysis/types';
import { limits } from '../../src/common/limits';
import type { Json } from '../../src/common/note';
import { asList, asRecord, asText, nullIfEmpty } from './json';

const MOST_DESCRIBED = 8;

/** What the last runs have told of the file. */
export interface Known {
  overview?: Overview;
  outcome?: Outcome;
  /** The last outcome that came with its plots. */
  whole?: Outcome;
}

/** A tested column, and the one that is subtracted from it. */
export interface ColumnPair {
  column: string;
  minus?: string;
}

/** The name of a column that is given by name or by position. */
export function columnName(column: Json, { overview }: Known): string {
  return (typeof column === 'number' ? overview?.columns[column - 1]?.name : undefined) ?? asText(column);
}

function namesOf(value: Json | undefined, known: Known): string[] {
  return [value ?? []].flat().map((column) => columnName(column, known));
}

/** The last outcome, if it read the file as it is now read. */
function outcomeInForce({ outcome, overview }: Known): Outcome | undefined {
  return overview === (outcome?.overview ?? overview) ? outcome : undefined;
}

function colorOfPlots({ whole, outcome }: Known): string | undefined {
  const figures = whole?.analysis.test === outcome?.analysis.test ? whole?.figures : undefined;
  return figures?.find((figure) => figure.kind === 'scatter')?.groupLabel;
}

/** The columns that a key such as `by` names: in the draft, or else as the roles filled it in for the last result. */
export function columnsOfKey({ name, type }: KeyDescriptor, draft: AnalysisKeys, known: Known): string[] {
  const outcome = known.outcome?.analysis.test === draft.test ? known.outcome : undefined;
  // A result stored by the first release has `labels` in place of `keys`.
  const groups = type.kind === 'labels' && !type.use ? outcome?.sources.labels : undefined;
  const found = outcome && !(name in outcome.analysis) ? (outcome.sources.keys?.[name] ?? groups) : undefined;
  const colored = outcome && type.kind === 'labels' && type.use === 'color' ? colorOfPlots(known) : undefined;
  return namesOf(draft[name] ?? found ?? colored, known);
}

/** What the file says of these columns, such as their labels in SPSS, a line for each. Undefined if it says nothing. */
export function descriptionsOf(names: string[] = [], { overview }: Known): string | undefined {
  const described = overview?.columns.filter(({ name, description }) => description && names.includes(name)) ?? [];
  const lines = described.slice(0, MOST_DESCRIBED).map(({ name, description }) => `${name}: ${description}`);
  return lines.join('\n') || undefined;
}

/** A column's labels, in the order that the draft gives them. Empty unless it has a few that repeat. */
export function orderedLabels(column: string, draft: AnalysisKeys, { overview }: Known): string[] {
  const inFile = overview?.columns.find(({ name }) => name === column)?.labels ?? [];
  return [...new Set([...asList(asRecord(draft.levels)[column]).map(asText), ...inFile])];
}

/** The columns that the default takes: those of the last result that used it, or else the measurements. */
function defaultColumns(draft: AnalysisKeys, known: Known): string[] {
  const outcome = outcomeInForce(known);
  const columns = known.overview?.columns ?? [];
  const excluded = new Set(namesOf(draft.exclude, known));
  if (!outcome || outcome.analysis.columns) {
    const named = new Set(Object.values(draft).flat());
    return columns.flatMap(({ name, role }) => (role === 'measurement' && !named.has(name) ? [name] : []));
  }
  const restored = new Set(namesOf(outcome.analysis.exclude, known).filter((name) => !excluded.has(name)));
  const taken = outcome.sources.columns.filter((name) => !excluded.has(name));
  return [
    ...taken,
    ...columns.flatMap(({ name, role }) => (role === 'measurement' && restored.has(name) ? [name] : [])),
  ];
}

/** The columns in use, also where the draft leaves them to the default. */
export function pairsOf(draft: AnalysisKeys, known: Known): ColumnPair[] {
  const minus = asList(draft.minus).map((column) => (column === null ? undefined : columnName(column, known)));
  const columns = draft.columns ? namesOf(draft.columns, known) : defaultColumns(draft, known);
  return columns.map((column, at) => ({ column, minus: minus[at] }));
}

/** The keys for these pairs. A pair that lacks its `minus`, while others have one, leaves a blank. */
export function pairKeys(pairs: readonly ColumnPair[]): AnalysisKeys {
  const minus = pairs.map((pair) => pair.minus ?? null);
  return { columns: pairs.map(({ column }) => column), minus: minus.some((name) => name !== null) ? minus : null };
}

/** The keys that tick or untick a column. `order` has every column that can be ticked. */
export function withColumnToggled(column: string, order: string[], draft: AnalysisKeys, known: Known): AnalysisKeys {
  const pairs = pairsOf(draft, known);
  const others = pairs.filter((pair) => pair.column !== column);
  const ticked = others.length < pairs.length;
  const excluded = namesOf(draft.exclude, known);
  // Among thousands of columns, the analysis names the few that are left out.
  if (!draft.columns && pairs.length > limits.columns.most && (ticked || excluded.includes(column))) {
    return { exclude: nullIfEmpty(ticked ? [...excluded, column] : excluded.filter((name) => name !== column)) };
  }
  const earlier = new Set(order.slice(0, order.indexOf(column)));
  const at = pairs.findLastIndex((pair) => earlier.has(pair.column)) + 1;
  return {
    ...pairKeys(ticked ? others : pairs.toSpliced(at, 0, { column })),
    exclude: nullIfEmpty(excluded.filter((name) => name !== column)),
  };
}

/** What the test sees: one name for each entry of a vector or row of a matrix. */
export function testedNames(draft: AnalysisKeys, known: Known): string[] {
  const pairs = pairsOf(draft, known);
  // A grid for more columns would hang the page.
  if (pairs.length > limits.columns.most + 1) return [];
  const names = pairs.map(({ column, minus }) => (minus === undefined ? column : `${column} − ${minus}`));
  return draft.contrasts === true ? names.slice(1).map((_, at) => `contrast ${at + 1}`) : names;
}
