import type { AnalysisKeys, Catalog, KeyDescriptor } from '../analysis/types';
import type { Json } from '../common/note';

// What the user has said of a file holds for their next question. A panel keeps those keys as `said`. They are apart
// from its analysis, which may also hold what a suggestion filled in, and lacks the keys of other tests.

/** How the file is read and which of its rows count. They hold for any question. */
const FILE_KEYS = ['sheet', 'format', 'dates', 'levels', 'where', 'rows', 'lines', 'omit'];
/** What a selection in the editor may set. Of the tested columns, only a selection's are lasting. */
export const SELECTION_KEYS = ['rows', 'lines', 'columns'];

const DESIGN_USES = ['factors', 'covariates', 'against'];

const same = (one?: Json, other?: Json): boolean => JSON.stringify(one) === JSON.stringify(other);

export function keysNamed(keys: AnalysisKeys, names: readonly string[]): AnalysisKeys {
  return Object.fromEntries(Object.entries(keys).filter(([name]) => names.includes(name)));
}

/** The keys by which a test names its groups, subjects, factors and the like. */
export function designKeysOf({ tests }: Catalog, test: Json | undefined): KeyDescriptor[] {
  const keys = tests.find(({ id }) => id === test)?.keys ?? [];
  return keys.filter(
    ({ type }) => type.kind === 'labels' || (type.kind === 'columns' && DESIGN_USES.includes(type.use ?? '')),
  );
}

/** What has been said once the user has changed an analysis from `before` to `after`. */
export function saidAfter(
  said: AnalysisKeys,
  before: AnalysisKeys,
  after: AnalysisKeys,
  catalog: Catalog,
): AnalysisKeys {
  // Another sheet has other columns.
  const next = same(before.sheet, after.sheet) ? { ...said } : {};
  const design = designKeysOf(catalog, after.test).map(({ name }) => name);
  const changed = (name: string): boolean => !same(before[name], after[name]);
  const isSameTest = before.test === after.test;
  const lasting = [
    ...FILE_KEYS,
    ...design.filter((name) => isSameTest || name in after),
    ...('columns' in said && isSameTest ? ['columns'] : []),
  ];
  const kept = Object.entries(next).filter(([name]) => !(lasting.includes(name) && changed(name)));
  return { ...Object.fromEntries(kept), ...keysNamed(after, lasting.filter(changed)) };
}

/** The keys that a suggested question, or the list of them, takes over. It brings its own design. */
export function keptOfFile(said: AnalysisKeys): AnalysisKeys {
  return keysNamed(said, [...FILE_KEYS, 'columns']);
}

/** The design keys that a test takes over: those of its own that were said, where they fit. */
export function keptOfDesign(said: AnalysisKeys, test: Json | undefined, catalog: Catalog): AnalysisKeys {
  const kept = designKeysOf(catalog, test).flatMap(({ name, type }): [string, Json][] => {
    const isGrouping = type.kind === 'labels' ? name === 'by' : type.kind === 'columns' && type.use === 'factors';
    const columns = [said[name] ?? (isGrouping ? (said.by ?? said.factors) : undefined) ?? []].flat();
    const takesList = type.kind === 'columns' || (type.kind === 'labels' && type.several === true);
    if (columns.length === 0 || (columns.length > 1 && !takesList)) return [];
    return [[name, type.kind === 'labels' && columns.length === 1 ? columns[0] : columns]];
  });
  return Object.fromEntries(kept);
}

/** A suggestion's analysis with what was said of the file. Where both filter one column, the user's filter holds. */
export function withKept(analysis: AnalysisKeys, said: AnalysisKeys): AnalysisKeys {
  const kept = keptOfFile(said);
  const merged = ['where', 'levels', 'format']
    .filter((name) => name in kept && name in analysis)
    .map((name): [string, Json] => [name, { ...(analysis[name] as AnalysisKeys), ...(kept[name] as AnalysisKeys) }]);
  return { ...kept, ...analysis, ...Object.fromEntries(merged) };
}
