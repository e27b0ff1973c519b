import { catalog } from '../../analysis/catalog';
import type { Json } from '../../common/note';
import type { Entry } from './format';

/** These keys are compared by what they came to, which is the same whether they were named or left to the default. */
const RESOLVED_KEYS = ['version', 'columns', 'exclude', 'minus', 'sheet'];

/** A value with its keys in order, and with no difference between 2, "2" and ["2"]. */
function normalized(value: Json | undefined): Json {
  if (Array.isArray(value)) return value.length === 1 ? normalized(value[0]) : value.map(normalized);
  if (typeof value !== 'object' || value === null) return String(value);
  return Object.keys(value)
    .filter((name) => JSON.stringify(value[name]) !== '[]')
    .sort()
    .map((name) => [name, normalized(value[name])]);
}

/** The same for two entries that ask one question of one file, by whatever route: a menu, a suggestion or a saved analysis. */
export function questionOf({ uri, analysis, result, sources }: Entry): string {
  const descriptors = catalog.tests.find(({ id }) => id === result.test)?.keys ?? [];
  const isDefault = (name: string): boolean =>
    descriptors.some((key) => key.name === name && key.default === analysis[name]);
  const given = Object.entries(analysis).filter(([name]) => !RESOLVED_KEYS.includes(name) && !isDefault(name));
  const format = { ...(analysis.format as object), ...result.reading.format };
  const { columns, minus, keys } = sources;
  return JSON.stringify([uri, normalized({ ...Object.fromEntries(given), ...keys, columns, minus, format })]);
}
