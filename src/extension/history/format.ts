import * as z from 'zod/mini';
import type { Outcome } from '../../analysis/types';
import { InputError } from '../../common/input-error';
import { analysisKeys, guard } from '../shapes';

/** Every later release must read this version. It may gain optional fields, and nothing else may change. */
const VERSION = 1;

export const historyLimits = { entries: 200, bytes: 2 ** 22, entryBytes: 2 ** 20 };

export interface Entry extends Pick<Outcome, 'analysis' | 'result' | 'story' | 'sources'> {
  uri: string;
  /** ISO 8601. */
  time: string;
  /** Where the tested columns' names stood: the line from 1, and each span in UTF-16 units from 0. */
  header?: { line: number; cells: { name: string; start: number; end: number }[] };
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
    header: z.optional(
      z.object({ line: whole, cells: z.array(z.object({ name: z.string(), start: whole, end: whole })) }),
    ),
  });
}

const isEntry = guard(entryShape) as (value: unknown) => value is Entry;
const isVersioned = guard(() => z.object({ version: z.number(), entries: z.optional(z.unknown()) }));

/** The entries of a history file, newest first. It throws for one that is damaged or of a later version. */
export function parseHistory(text: string): Entry[] {
  const file = jsonOrUndefined(text);
  if (isVersioned(file)) {
    const { version, entries } = file;
    if (version > VERSION)
      throw new InputError(`The history has version ${version}, which needs a later release of Rankwise.`);
    if (version === VERSION && Array.isArray(entries) && entries.every(isEntry)) return entries;
  }
  throw new InputError('The history file is damaged.');
}

/** The text of a history file. It keeps the newest entries that fit, and none that it could not read back. */
export function serializeHistory(entries: Entry[]): string {
  let bytes = 0;
  const lines = entries
    .map((each) => JSON.stringify(each))
    .filter((line) => Buffer.byteLength(line) <= historyLimits.entryBytes && isEntry(JSON.parse(line)))
    .filter(
      (line, index) => index < historyLimits.entries && (bytes += Buffer.byteLength(line)) <= historyLimits.bytes,
    );
  return `{"version":${VERSION},"entries":[\n${lines.join(',\n')}\n]}\n`;
}

/** Entries with the same key are the same question of the same file, so the newer replaces the older. */
export function keyOf({ uri, analysis }: Entry): string {
  return JSON.stringify([uri, Object.entries(analysis).sort(([one], [other]) => (one < other ? -1 : 1))]);
}

function jsonOrUndefined(text: string): unknown {
  try {
    return JSON.parse(text) as unknown;
  } catch {
    return undefined;
  }
}
