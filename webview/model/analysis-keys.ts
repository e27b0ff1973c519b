import type { AnalysisKeys, Catalog, KeyDescriptor, TestDescriptor } from '../../src/analysis/types';
import type { Json } from '../../src/common/note';
import { designKeysOf, keptOfDesign } from '../../src/protocol/lasting-keys';
import { columnsOfKey, pairKeys, pairsOf, testedNames, type Known } from './columns';
import { hasUse, keysFollowing, draftVariables } from './design';
import { asList, keysWhere, nullIfEmpty, sameJson, withKeys } from './json';
import type { PanelModel } from './model';

export function testOf({ tests }: Catalog, { test }: AnalysisKeys): TestDescriptor {
  return tests.find(({ id }) => id === test) ?? tests[0];
}

/** Drops the keys that belong to the draft's test. Two tests may give one name different meanings. */
function withoutOwnKeys(draft: AnalysisKeys, catalog: Catalog): AnalysisKeys {
  const shared = (key: KeyDescriptor): boolean =>
    catalog.tests.every(({ keys }) => keys.some((other) => sameJson(other, key)));
  const own = testOf(catalog, draft).keys.filter((key) => !shared(key));
  return keysWhere(draft, (name) => !own.some((key) => key.name === name));
}

/** A value with one entry for each column, after the columns changed. `from` has each one's old place, or −1. */
function reshape({ type, default: fallback = null }: KeyDescriptor, value: Json, from: number[]): Json {
  if (!Array.isArray(value)) return value;
  const square = (rows: Json, diagonal: number): Json =>
    from.map((i, row) => from.map((j, column) => asList(asList(rows)[i])[j] ?? (row === column ? diagonal : 0)));
  const lost = from.every((place) => place < 0);
  switch (type.kind) {
    case 'vector':
      return lost ? null : from.map((place) => value[place] ?? null);
    case 'matrix':
      return lost ? null : square(value, 1);
    case 'matrices':
      return lost ? null : value.map((matrix) => square(matrix, 0));
    case 'score':
      return from.map((_, at) => value[at] ?? fallback);
    default:
      return value;
  }
}

/** The roles fill in a design only while no part of it is named, so naming one part must name the rest as they stand. */
function withDesignNamed(draft: AnalysisKeys, set: AnalysisKeys, catalog: Catalog, known: Known): AnalysisKeys {
  const design = designKeysOf(catalog, draft.test);
  if (!design.some(({ name }) => name in set)) return draft;
  const named = design.flatMap((key): [string, Json][] => {
    const columns = columnsOfKey(key, draft, known);
    return columns.length === 0
      ? []
      : [[key.name, key.type.kind === 'labels' && columns.length === 1 ? columns[0] : columns]];
  });
  return { ...draft, ...Object.fromEntries(named) };
}

/** A column that becomes a group, a factor or a covariate is no longer tested, nor used in another of those ways. */
function withoutDoubleUse(draft: AnalysisKeys, set: AnalysisKeys, catalog: Catalog, known: Known): AnalysisKeys {
  const design = designKeysOf(catalog, draft.test);
  // A unit may be named by a combination that holds a factor, as a plot is by its block and its variety.
  const isCombination = ({ name, type }: KeyDescriptor): boolean =>
    (hasUse(type, 'cluster') || hasUse(type, 'subject')) && asList(draft[name]).length > 1;
  const exclusive = design.filter((key) => !isCombination(key));
  const claimed = new Set(exclusive.flatMap(({ name }) => set[name] ?? []));
  if (claimed.size === 0) return draft;
  const freed = [...exclusive.map(({ name }) => name), 'exclude']
    .filter((name) => name in draft && !(name in set))
    .map((name): [string, Json] => {
      const value = draft[name];
      if (!Array.isArray(value)) return [name, claimed.has(value) ? null : value];
      const kept = value.filter((column) => !claimed.has(column));
      const isList = design.some((key) => key.name === name && key.type.kind === 'columns');
      return [name, isList ? kept : nullIfEmpty(kept)];
    });
  const tested = draft.columns && !('columns' in set) ? pairsOf(draft, known) : [];
  const kept = tested.filter(({ column }) => !claimed.has(column));
  return withKeys(draft, { ...Object.fromEntries(freed), ...(kept.length < tested.length && pairKeys(kept)) });
}

function withModelInStep(
  draft: AnalysisKeys,
  next: AnalysisKeys,
  set: AnalysisKeys,
  catalog: Catalog,
  known: Known,
): AnalysisKeys {
  const { keys } = testOf(catalog, next);
  const [before, after] = [draft, next].map((each) => draftVariables(keys, each, known));
  if (draft.test !== next.test || sameJson(before, after)) return next;
  return withKeys(
    next,
    keysFollowing(
      keys.filter(({ name }) => !(name in set)),
      next,
      before,
      after,
    ),
  );
}

/** The draft with `set` applied. What was typed for a column follows that column. */
export function changeAnalysis(
  model: Pick<PanelModel, 'catalog' | 'draft' | 'said' | 'outcome' | 'overview'>,
  set: AnalysisKeys,
): AnalysisKeys {
  const { catalog, draft } = model;
  const switched = set.test !== undefined && set.test !== draft.test;
  // Another sheet has other columns and rows.
  if (set.sheet !== undefined && model.overview)
    return withKeys(
      keysWhere(draft, (name) => name === 'test'),
      set,
    );
  // A remedy that names a part of the new design names all that it needs.
  const bringsDesign = designKeysOf(catalog, set.test).some(({ name }) => name in set);
  const changes = switched && !bringsDesign ? { ...keptOfDesign(model.said, set.test, catalog), ...set } : set;
  const edited = withKeys(
    switched ? withoutOwnKeys(draft, catalog) : withDesignNamed(draft, set, catalog, model),
    changes,
  );
  const next = withModelInStep(draft, withoutDoubleUse(edited, changes, catalog, model), set, catalog, model);
  const [before, after] = [testedNames(draft, model), testedNames(next, model)];
  if (sameJson(before, after)) return next;
  const from = after.map((name) => before.indexOf(name));
  const carried = testOf(catalog, next).keys.filter(({ name }) => name in next && !(name in set));
  return withKeys(next, Object.fromEntries(carried.map((key) => [key.name, reshape(key, next[key.name], from)])));
}
