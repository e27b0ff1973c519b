import type { Json } from '../../common/note';
import type { KeyType } from '../../questions/shared/descriptor';
import { catalog } from '../catalog';

/** The keys of another test. It is found by the keys that it has, as nothing here names a test. */

const isGroups = (type: KeyType): boolean => type.kind === 'labels' && !type.use;
const uses =
  (use: string) =>
  (type: KeyType): boolean =>
    type.kind === 'labels' && type.use === use;

export function stackedKeys(columns: string[]): Record<string, Json> | undefined {
  const test = catalog.tests.find(({ keys }) =>
    keys.some(({ type }) => type.kind === 'labels' && !type.use && !type.optional),
  );
  return test && { test: test.id, stack: true, columns };
}

/** The test of repeated measures, filled in. With no subject, `columns` are the occasions. */
export function repeatedKeys(parts: {
  subject?: string;
  within?: string;
  by?: string;
  columns?: string[];
}): Record<string, Json> | undefined {
  const test = catalog.tests.find(({ keys }) => keys.some(({ type }) => uses('subject')(type)));
  if (!test) return undefined;
  const set: Record<string, Json> = { test: test.id, ...(parts.columns && { columns: parts.columns }) };
  for (const { name, type } of test.keys) {
    if (uses('subject')(type)) set[name] = parts.subject ?? null;
    else if (uses('occasions')(type)) set[name] = parts.within ?? null;
    else if (isGroups(type)) set[name] = parts.by ?? null;
  }
  return set;
}
