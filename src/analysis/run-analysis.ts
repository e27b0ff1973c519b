import { resolve } from 'node:path';
import { InputError } from '../common/input-error';
import { openItem } from './check-fields';
import { fileSource, inlineDataset, inlineParts, type ByteSource } from './data';
import { outcomeOf, type OutcomeOptions } from './outcome';
import { dataKeysOf, parseRequest, type Request } from './request';
import { Session } from './session';
import { splitOutcome } from './split/outcome';
import { isSplit } from './split/parts';
import { allowThreads } from './threads/helpers';
import type { Dataset, Outcome } from './types';

export interface AnalysisOptions extends OutcomeOptions {
  /** Where a relative `file` starts. The default is the working directory. */
  folder?: string;
  session?: Session;
  /** Stands for the file named "-". */
  standardInput?(): Promise<ByteSource>;
}

/** Runs an analysis that names its own numbers, with `file` or with `data`. */
export async function runAnalysis(analysis: unknown, options: AnalysisOptions = {}): Promise<Outcome> {
  const { data, ...keys } = openItem(analysis, 'An analysis');
  const request = parseRequest(keys);
  const file = request.given.file as string | undefined;
  if ((file === undefined) === (data === undefined)) {
    throw new InputError('An analysis needs either "file", or "data" as a list of rows, and not both.', {
      key: 'file',
    });
  }
  if (file === undefined) {
    if (!Array.isArray(data)) throw new InputError('"data" must be a list of rows of numbers.', { key: 'data' });
    allowThreads(options.threads);
    const rows = data as number[][];
    const load = (part: Request): Dataset => inlineDataset(rows, dataKeysOf(part), part.needs);
    if (!isSplit(request)) return outcomeOf(request, load(request), options);
    return splitOutcome(request, { parts: inlineParts(rows, dataKeysOf(request), request.needs), load }, options);
  }
  const source =
    file === '-' && options.standardInput ? options.standardInput() : fileSource(resolve(options.folder ?? '.', file));
  return (options.session ?? new Session()).run(request.given, await source, options);
}
