import * as z from 'zod/mini';
import { catalog } from '../../analysis/catalog';
import type { Outcome } from '../../analysis/types';
import { InputError } from '../../common/input-error';
import type { Json } from '../../common/note';
import { analysisKeys, guard, studyDesign } from '../shapes';

/** Version 1 was one file for all entries. Every later release must read both, and may only add optional fields. */
const VERSION = 2;

export const historyLimits = { entries: 200, bytes: 2 ** 23, entryBytes: 2 ** 20 };

export interface HistoryEntry extends Pick<Outcome, 'analysis' | 'result' | 'story' | 'sources' | 'followUp'> {
  uri: string;
  /** ISO 8601. */
  time: string;
  /** Where the tested columns' names stood: the line from 1, and each span in UTF-16 units from 0. */
  header?: { line: number; cells: { name: string; start: number; end: number }[] };
  /** The data that were tested: the document's version, and for text a digest of its lines. */
  data?: { version: string; digest?: string };
}

const texts = z.array(z.string());
const whole = z.int().check(z.nonnegative());
const named = <Shape>(names: string, shape: Shape): Record<string, Shape> =>
  Object.fromEntries(names.split(' ').map((name) => [name, shape]));

function entryShape(): z.ZodMiniType {
  const fix = z.object({ label: z.string(), set: analysisKeys });
  const note = z.object({
    kind: z.enum(['info', 'warning']),
    ...named('code text', z.string()),
    fixes: z.optional(z.array(fix)),
  });
  const reading = z.object({
    format: z.optional(z.object(named('encoding delimiter decimal', z.string()))),
    ...named('rows droppedRows skippedLineCount', whole),
    droppedLines: z.array(whole),
    skippedLines: z.array(z.object({ line: whole, reason: z.string() })),
    unusedColumns: z.array(z.object(named('name reason', z.string()))),
  });
  const result = z.object({
    ...named('test method', z.string()),
    ...named('n k statistic pValue asymptoticPValue replicates alpha', z.number()),
    score: z.union([z.null(), z.string(), texts]),
    columns: texts,
    df: z.union([z.null(), z.number(), z.tuple([z.number(), z.number()])]),
    pValueMethod: z.enum(['asymptotic', 'simulated', 'resampled']),
    estimates: analysisKeys,
    notes: z.array(note),
    reading,
  });
  const cell = z.union([z.string(), z.number(), z.object({ pValue: z.number() })]);
  const story = z.object({
    ...named('title verdict effect methodName symbol calibration citation', z.string()),
    tables: z.array(z.object({ title: z.string(), head: texts, rows: z.array(z.array(cell)) })),
  });
  return z.object({
    uri: z.string().check(z.regex(/^\w[\w+.-]*:/)),
    time: z.iso.datetime(),
    analysis: analysisKeys,
    result,
    story,
    sources: z.object({ columns: texts, minus: texts, labels: z.optional(z.string()) }),
    followUp: z.optional(studyDesign),
    data: z.optional(z.object({ version: z.string(), digest: z.optional(z.string()) })),
    header: z.optional(
      z.object({ line: whole, cells: z.array(z.object({ name: z.string(), start: whole, end: whole })) }),
    ),
  });
}

const isEntry = guard(entryShape) as (value: unknown) => value is HistoryEntry;
const isVersioned = guard(() =>
  z.object({ version: z.number(), entry: z.optional(z.unknown()), entries: z.optional(z.unknown()) }),
);

/** The text of an entry's file; or nothing, for an entry that is too large or could not be read back. */
export function serializeEntry(entry: HistoryEntry): string | undefined {
  const json = JSON.stringify(entry);
  const fits = Buffer.byteLength(json) <= historyLimits.entryBytes && isEntry(JSON.parse(json));
  return fits ? `{"version":${VERSION},"entry":${json}}\n` : undefined;
}

export function parseEntry(text: string): HistoryEntry {
  const { entry } = contentOf(text, VERSION);
  return isEntry(entry) ? entry : refuseAsDamaged();
}

/** The entries of the first release's `history.json`, with the fields that results have gained since. */
export function parseVersion1(text: string): HistoryEntry[] {
  const { entries } = contentOf(text, 1);
  if (!Array.isArray(entries) || !entries.every(isEntry)) return refuseAsDamaged();
  return entries.map(({ result, ...entry }) => ({
    ...entry,
    result: {
      ...result,
      verdict: result.verdict ?? (result.pValue <= result.alpha ? 'reject' : 'no-evidence'),
      safeguard: result.safeguard ?? null,
      reading: { ...result.reading, roles: result.reading.roles ?? [] },
    },
  }));
}

function contentOf(text: string, expected: number): { entry?: unknown; entries?: unknown } {
  const file = jsonOrUndefined(text);
  if (!isVersioned(file)) return refuseAsDamaged();
  if (file.version > expected)
    throw new InputError(`it has version ${file.version}, which needs a later release of Rankwise`);
  return file.version === expected ? file : refuseAsDamaged();
}

function refuseAsDamaged(): never {
  throw new InputError('it is damaged');
}

/** Entries with the same key ask the same file with the same keys, so the newer replaces the older. */
export function entryKey({ uri, analysis }: HistoryEntry): string {
  return JSON.stringify([uri, Object.entries(analysis).sort(([one], [other]) => (one < other ? -1 : 1))]);
}

function jsonOrUndefined(text: string): unknown {
  try {
    return JSON.parse(text) as unknown;
  } catch {
    return undefined;
  }
}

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
export function questionOf({ uri, analysis, result, sources }: HistoryEntry): string {
  const descriptors = catalog.tests.find(({ id }) => id === result.test)?.keys ?? [];
  const isDefault = (name: string): boolean =>
    descriptors.some((key) => key.name === name && key.default === analysis[name]);
  const given = Object.entries(analysis).filter(([name]) => !RESOLVED_KEYS.includes(name) && !isDefault(name));
  const format = { ...(analysis.format as object), ...result.reading.format };
  const { columns, minus, keys } = sources;
  return JSON.stringify([uri, normalized({ ...Object.fromEntries(given), ...keys, columns, minus, format })]);
}
