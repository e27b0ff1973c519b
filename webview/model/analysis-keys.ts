import type { AnalysisKeys, Catalog, KeyDescriptor, TestDescriptor } from '../../src/analysis/types';
import type { Json } from '../../src/common/note';
import { testedNames } from './columns';
import { asList, keysWhere, sameJson, withKeys } from './json';
import type { Model } from './model';

export function testOf({ tests }: Catalog, { test }: AnalysisKeys): TestDescriptor {
  return tests.find(({ id }) => id === test) ?? tests[0];
}

/** Two tests may give one name different meanings, so only a key that every test describes alike carries over. */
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

/** The draft with `set` applied. What was typed for a column follows that column. */
export function changeAnalysis(
  model: Pick<Model, 'catalog' | 'draft' | 'outcome' | 'overview'>,
  set: AnalysisKeys,
): AnalysisKeys {
  const { catalog, draft } = model;
  const switched = set.test !== undefined && set.test !== draft.test;
  const next = withKeys(switched ? withoutOwnKeys(draft, catalog) : draft, set);
  const [before, after] = [testedNames(draft, model), testedNames(next, model)];
  if (sameJson(before, after)) return next;
  const from = after.map((name) => before.indexOf(name));
  const carried = testOf(catalog, next).keys.filter(({ name }) => name in next && !(name in set));
  return withKeys(next, Object.fromEntries(carried.map((key) => [key.name, reshape(key, next[key.name], from)])));
}
