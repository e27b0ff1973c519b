import { InputError } from '../../common/input-error';
import type { Json } from '../../common/note';
import { csvLines } from '../../common/csv';
import { holm } from '../../engine/calibration/multiplicity';
import { fixesForAllParts, partsNamed } from '../../questions/shared/split/words';
import { comparisonOf } from '../compare';
import { parseRequest, type Request } from '../request';
import { rowsUsedCsv } from '../rows-used';
import type { RunOptions } from '../threads/share';
import type { Comparison, Dataset, Parts } from '../types';

/** An analysis with `split` runs once for each part, as if a filter had chosen that part's rows. */

/** The data of a file, or of rows that were given inline. */
export interface PartSource {
  parts: Parts;
  load(request: Request): Promise<Dataset> | Dataset;
}

export type PartRun<T> = { label: string; value: T } | { label: string; error: InputError };

export const isSplit = ({ given }: Request): boolean => given.split !== undefined;

/** Does the work on each part. A part that is refused does not stop the others, unless all are. */
export async function forEachPart<T>(
  { given }: Request,
  { parts: { column, labels }, load }: PartSource,
  { monitor }: RunOptions,
  work: (request: Request, dataset: Dataset) => T,
): Promise<PartRun<T>[]> {
  const runs: PartRun<T>[] = [];
  for (const label of labels) {
    monitor?.progress('Testing each part', runs.length / labels.length);
    const where = { ...(given.where as Record<string, Json> | undefined), [column]: label };
    const request = parseRequest({ ...given, split: null, where });
    try {
      runs.push({ label, value: work(request, await load(request)) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      runs.push({ label, error });
    }
  }
  const [first] = runs;
  if ('error' in first && runs.every((run) => 'error' in run)) throw refusalOfAll(first.error, runs, column);
  return runs;
}

/** A cause that every part has is one of the whole analysis. */
function refusalOfAll(error: InputError, runs: { label: string; error: InputError }[], column: string): InputError {
  const fixes = fixesForAllParts(error.place.fixes ?? []);
  const isShared = runs.every((run) => run.error.message === error.message);
  const lead = isShared ? [] : [`No part can be tested. For ${partsNamed(column, [runs[0].label])}: `];
  return new InputError([...lead, ...error.phrases], { ...error.place, fixes });
}

export function succeeded<T>(runs: readonly PartRun<T>[]): { label: string; value: T }[] {
  return runs.filter((run) => 'value' in run);
}

/** Each test as it would come out on all the parts: the statistic of its smallest p-value, adjusted for the others. */
export async function splitComparison(request: Request, source: PartSource, options: RunOptions): Promise<Comparison> {
  const runs = succeeded(
    await forEachPart(request, source, options, (part, dataset) => comparisonOf(part, dataset, options)),
  );
  const keyOf = ({ set }: Comparison['rows'][number]): string => JSON.stringify(set);
  const rows = runs[0].value.rows.flatMap((row) => {
    const alike = runs.flatMap(({ value }) => value.rows.filter((other) => keyOf(other) === keyOf(row)));
    if (alike.length < runs.length) return [];
    const tested = alike.flatMap(({ pValue, ...rest }) => (pValue === undefined ? [] : [{ ...rest, pValue }]));
    if (tested.length === 0) return [row];
    const best = tested.reduce((least, each) => (each.pValue < least.pValue ? each : least));
    return [{ ...best, pValue: Math.min(...holm(tested.map(({ pValue }) => pValue))) }];
  });
  return { rows };
}

/** The rows of all the parts, each after its part's label. A part with other columns starts with its own header. */
export async function splitRowsCsv(request: Request, source: PartSource, options: RunOptions): Promise<Uint8Array> {
  const runs = await forEachPart(request, source, options, (part, dataset) => rowsUsedCsv(part, dataset, options));
  const firstCell = (text: string): string =>
    csvLines([[String(Number(text)) === text ? Number(text) : text]]).trimEnd();
  let lastHeader = '';
  const blocks = succeeded(runs).map(({ label, value }) => {
    const [header, ...rows] = new TextDecoder().decode(value).trimEnd().split('\n');
    const [cell, isNew] = [firstCell(label), header !== lastHeader];
    lastHeader = header;
    const top = isNew ? `${firstCell(source.parts.column)},${header}\n` : '';
    return Buffer.from(top + rows.map((row) => `${cell},${row}\n`).join(''));
  });
  return Buffer.concat([Buffer.from('\ufeff'), ...blocks]);
}
