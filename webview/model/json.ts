import type { AnalysisKeys } from '../../src/analysis/types';
import type { Json } from '../../src/common/note';

/** A saved analysis may hold anything, so the form never assumes a value's type. */
export function asList(value: Json | undefined): Json[] {
  return Array.isArray(value) ? value : [];
}

export function asRecord(value: Json | undefined): AnalysisKeys {
  return typeof value === 'object' && value !== null && !Array.isArray(value) ? value : {};
}

export function asText(value: Json | undefined): string {
  if (value === undefined || value === null) return '';
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}

/** Lines or ranges of them, as "2–40, 45". */
export function rangesText(value: Json | undefined): string {
  if (!Array.isArray(value)) return asText(value);
  return value.map((range) => [...new Set([range].flat().map(asText))].join('–')).join(', ');
}

export function keysWhere(keys: AnalysisKeys, keep: (name: string, value: Json) => boolean): AnalysisKeys {
  return Object.fromEntries(Object.entries(keys).filter(([name, value]) => keep(name, value)));
}

/** `keys` with those of `set`, where `null` removes one. */
export function withKeys(keys: AnalysisKeys, set: AnalysisKeys): AnalysisKeys {
  return keysWhere({ ...keys, ...set }, (_, value) => value !== null);
}

/** An empty list or object means the same as no key at all. */
export function nullIfEmpty(value: Json[] | AnalysisKeys): Json {
  return Object.keys(value).length === 0 ? null : value;
}

export function sameJson(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}
