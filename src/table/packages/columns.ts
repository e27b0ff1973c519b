import { areDurations } from '../cells/durations';
import { clockText, DAY_SECONDS, isInCalendar, momentText, periodText, secondsText, zonedWriter } from '../date-text';
import type { Declared } from '../layout/types';
import { textOf } from '../text/records';
import type { TypedColumn, Values } from '../typed/types';
import type { StoredTable, TimeScale, Variable } from './stored';

/** Gives the variables of any package their meaning: codes become labels, declared codes are missing, and dates are dates. */

type Code = number | string;
type Read = Variable['read'];

export interface PackageColumn extends TypedColumn {
  read: Read;
}

const BATCH_BYTES = 2 ** 19;
/** These tell a time of day from a duration, and days from moments. */
const SAMPLED_ROWS = 100;
/** More codes without a label than this are measurements. */
const MOST_UNLABELLED = 100;
/** Codes without a label that have a smaller share of the rows are slips among the labels. */
const SLIP_SHARE = 0.05;
const SCALE = { leastPoints: 4, mostPoints: 12, leastItems: 3 };

/** The rows from `first` to just before `end`, in batches that fit the processor's cache. */
export function* batchesOf(
  { rowBytes }: StoredTable,
  first: number,
  end: number,
): Generator<[first: number, end: number]> {
  const rows = Math.max(1, Math.floor(BATCH_BYTES / rowBytes));
  for (let row = first; row < end; row += rows) yield [row, Math.min(end, row + rows)];
}

const isAbsent = (value: Code): boolean => value === '' || Number.isNaN(value);

/** `missingCodes` are those of `format.missing`. They must be applied to codes before these become labels. */
function withoutMissing(variable: Variable, missingCodes: readonly string[]): Variable {
  const { read, isNumber, labels, isFactor, missing = { values: [] } } = variable;
  const given = labels?.size && !isFactor ? missingCodes.map((code) => (isNumber ? Number(code || NaN) : code)) : [];
  const codes = new Set([...missing.values, ...given]);
  const [low, high] = missing.range ?? [Infinity, -Infinity];
  if (codes.size === 0 && !missing.range) return variable;
  return {
    ...variable,
    read(first, end) {
      const values = read(first, end);
      if (Array.isArray(values)) return values.map((text) => (codes.has(text) ? '' : text));
      return values.map((value) => (codes.has(value) || (value >= low && value <= high) ? NaN : value));
    },
  };
}

/** How many rows have each code of a labelled variable. */
class CodeCounts {
  readonly labelled = new Map<Code, number>();
  readonly unlabelled = new Map<Code, number>();

  constructor(readonly variable: Variable) {}

  add(values: Values): void {
    for (const value of values) {
      if (isAbsent(value)) continue;
      const counts = this.variable.labels?.has(value) ? this.labelled : this.unlabelled;
      if (counts === this.labelled || counts.size <= MOST_UNLABELLED) counts.set(value, (counts.get(value) ?? 0) + 1);
    }
  }

  /** False for a measurement with a few labelled values, such as the ends of a scale or a code for "refused". */
  get areCategories(): boolean {
    const { labelled, unlabelled, variable } = this;
    if (labelled.size === 0 || variable.isFactor || !variable.isNumber) return labelled.size > 0;
    const rowsOf = (counts: Map<Code, number>): number => [...counts.values()].reduce((sum, rows) => sum + rows, 0);
    const codes = inOrder(labelled.keys());
    const isBetween = (code: Code): boolean => code > codes[0] && code < codes[codes.length - 1];
    // Scales are often labelled with their own numbers.
    if (codes.every((code) => variable.labels?.get(code)?.trim() === String(code))) return false;
    const areFew =
      unlabelled.size < Math.min(labelled.size, MOST_UNLABELLED) && rowsOf(unlabelled) <= SLIP_SHARE * rowsOf(labelled);
    return areFew && ![...unlabelled.keys()].some(isBetween);
  }
}

function inOrder(codes: Iterable<Code>): Code[] {
  return [...codes].sort((a, b) => (a < b ? -1 : Number(a > b)));
}

function asTexts(read: Read, text: (value: Code) => string): Pick<PackageColumn, 'isNumber' | 'read'> {
  return {
    isNumber: false,
    read: (first, end) => Array.from<Code, string>(read(first, end), (value) => (isAbsent(value) ? '' : text(value))),
  };
}

type Meaning = Omit<PackageColumn, 'header'>;

/** Only the labels in use are levels. Codes that share a label are told apart. */
function categories({ variable, labelled, unlabelled }: CodeCounts): Meaning {
  const { labels, isFactor, isNumber, ordered, read } = variable;
  const labelOf = (code: Code): string => textOf(labels?.get(code) ?? '') || (isFactor ? '' : String(code));
  const codes = inOrder([...labelled.keys(), ...unlabelled.keys()]).filter(labelOf);
  const uses = new Map<string, number>();
  for (const label of codes.map(labelOf)) uses.set(label, (uses.get(label) ?? 0) + 1);
  const levels = codes.map((code) =>
    uses.get(labelOf(code)) === 1 || isFactor ? labelOf(code) : `${labelOf(code)} (${code})`,
  );
  const levelOf = new Map(codes.map((code, i) => [code, levels[i]]));
  const declared: Declared = {
    levels: [...new Set(levels)],
    ...(isNumber && !isFactor && { codes: codes.map(Number) }),
    ...(ordered && { ordered }),
  };
  return { ...asTexts(read, (code) => levelOf.get(code) ?? labelOf(code)), declared };
}

function periodSince1960(count: number, perYear: 2 | 4 | 12 | 52): string {
  if (perYear !== 52)
    return perYear === 2 ? periodText(12 * 1960 + 6 * count, 12) : periodText(perYear * 1960 + count, perYear);
  // Stata's first week starts on 1 January, and its last takes the days that are left.
  const years = Math.floor(count / 52);
  return momentText(Date.UTC(1960 + years, 0, 1 + 7 * (count - 52 * years)) / 1000);
}

function times({ name, read }: Variable, scale: TimeScale, rows: number): Meaning {
  const sample = (): number[] => [...(read(0, Math.min(rows, SAMPLED_ROWS)) as Float64Array)].filter(Number.isFinite);
  // What lies outside the calendar or the day keeps its number.
  const written = (fits: (value: number) => boolean, text: (value: number) => string): Meaning =>
    asTexts(read, (value) => (fits(Number(value)) ? text(Number(value)) : String(value)));
  if (scale.kind === 'moment') {
    const secondsOf = (value: number): number => scale.epoch + value * scale.unitSeconds;
    const write = scale.zone ? zonedWriter(scale.zone, sample().map(secondsOf)) : momentText;
    return written(
      (value) => isInCalendar(secondsOf(value)),
      (value) => secondsText(secondsOf(value), write),
    );
  }
  if (scale.kind === 'period') {
    return written(
      (count) => Math.abs(count) < 1000 * scale.perYear,
      (count) => periodSince1960(count, scale.perYear),
    );
  }
  if (scale.kind === 'duration' || areDurations(name, sample())) return { isNumber: true, isDuration: true, read };
  return written(
    (seconds) => seconds >= 0 && seconds < 1000 * DAY_SECONDS,
    (seconds) => secondsText(seconds, clockText),
  );
}

function meaningOf(variable: Variable, counts: CodeCounts | undefined, rows: number): Meaning {
  const { isNumber, read, labels, time } = variable;
  if (time) return times(variable, time, rows);
  if (counts?.areCategories) return categories(counts);
  if (!isNumber) return { isNumber, read, declared: { isText: true } };
  const labelledValues = inOrder(counts?.labelled.keys() ?? []).map((code): [number, string] => [
    Number(code),
    textOf(labels?.get(code) ?? ''),
  ]);
  return { isNumber, read, ...(labelledValues.length > 0 && { declared: { labelledValues } }) };
}

/** Several variables that share a short list of labels are the items of one scale, whatever their declared level. */
function withScalesOrdered(variables: readonly Variable[]): Variable[] {
  const keys = variables.map(({ labels, isNumber, isFactor }) =>
    labels && isNumber && !isFactor && labels.size >= SCALE.leastPoints && labels.size <= SCALE.mostPoints
      ? JSON.stringify([...labels])
      : undefined,
  );
  const items = new Map<string | undefined, number>();
  for (const key of keys) if (key) items.set(key, (items.get(key) ?? 0) + 1);
  return variables.map((variable, j) =>
    (items.get(keys[j]) ?? 0) >= SCALE.leastItems ? { ...variable, ordered: true } : variable,
  );
}

export function typedColumnsOf(
  table: StoredTable,
  missingCodes: readonly string[],
  checkpoint: () => void,
): PackageColumn[] {
  const variables = withScalesOrdered(table.variables).map((variable) => withoutMissing(variable, missingCodes));
  const counts = variables.map((variable) =>
    variable.labels?.size && !variable.time ? new CodeCounts(variable) : undefined,
  );
  for (const [first, end] of batchesOf(table, 0, table.rows)) {
    checkpoint();
    for (const each of counts) each?.add(each.variable.read(first, end));
  }
  return variables.map((variable, j) => {
    const { declared, ...meaning } = meaningOf(variable, counts[j], table.rows);
    const description = textOf(variable.description ?? '');
    const all = { ...declared, ...(description && { description }) };
    return {
      header: variable.name,
      isIndex: variable.isIndex,
      ...meaning,
      ...(Object.keys(all).length > 0 && { declared: all }),
    };
  });
}
