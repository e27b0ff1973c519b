import { InputError } from '../common/input-error';
import { didYouMean } from '../common/nearest';
import type { Json } from '../common/note';
import { ANALYSIS_VERSION } from './analysis-file';
import { ruleFor, type Field } from './field-types';
import type { AnalysisKeys } from './types';

/** The keys of an analysis or a plan, less its version. A later version is refused before any key that it may add. */
export function openItem(item: unknown, what: string): Record<string, unknown> {
  if (typeof item !== 'object' || item === null || Array.isArray(item)) {
    throw new InputError(`${what} must be an object of keys, not ${shown(item)}.`);
  }
  const { version = ANALYSIS_VERSION, ...keys } = item as Record<string, unknown>;
  if (version === ANALYSIS_VERSION) return keys;
  const later = typeof version === 'number' && version > ANALYSIS_VERSION ? ' Update Rankwise to open it.' : '';
  throw new InputError(`"version" is ${shown(version)}, and this release reads version ${ANALYSIS_VERSION}.${later}`, {
    key: 'version',
  });
}

/** The given keys, each checked against its field. A key that is null counts as absent. `owner` names the whole. */
export function checkFields(given: Record<string, unknown>, fields: Field[], owner: string, prefix = ''): AnalysisKeys {
  const checked: AnalysisKeys = {};
  for (const [name, value] of Object.entries(given)) {
    const field = fields.find((each) => each.name === name);
    if (!field) {
      const suggestion = didYouMean(
        name,
        fields.map((each) => each.name),
      );
      throw new InputError(`Unknown key "${prefix}${name}" in ${owner}.${suggestion}`, { key: prefix + name });
    }
    if (value !== undefined && value !== null) checked[name] = checkValue(value, field, owner, prefix + name);
  }
  const lacking = fields.find(({ name, required }) => required && !(name in checked));
  if (lacking)
    throw new InputError(['The key ', { key: prefix + lacking.name }, ` is missing from ${owner}. ${lacking.help}`], {
      key: prefix + lacking.name,
    });
  return checked;
}

function checkValue(value: unknown, { type }: Field, owner: string, key: string): Json {
  const [schema, expected] = ruleFor(type);
  if (!schema.safeParse(value).success)
    throw new InputError([{ key }, ` must be ${expected}, not ${shown(value)}.`], { key });
  if (type.kind === 'texts') return (value as unknown[]).map(String);
  if (type.kind !== 'object' && type.kind !== 'objects') return value as Json;
  const inner = (item: unknown): Json => checkFields(item as Record<string, unknown>, type.keys, owner, `${key}.`);
  return Array.isArray(value) ? value.map(inner) : inner(value);
}

function shown(value: unknown, depth = 0): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 60));
  if (typeof value !== 'object' || value === null) return String(value);
  if (!Array.isArray(value)) return 'an object';
  const items = depth > 2 ? [] : value.slice(0, 6).map((item) => shown(item, depth + 1));
  return `[${[...items, ...(items.length < value.length ? ['…'] : [])].join(', ')}]`;
}
