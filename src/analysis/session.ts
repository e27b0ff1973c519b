import { InputError } from '../common/input-error';
import { unmonitored } from '../common/monitor';
import { checkFields } from './check-fields';
import { dataKeys } from './data-keys';
import { comparisonOf } from './compare';
import { DataCache, type ByteSource } from './data';
import { outcomeOf, type OutcomeOptions } from './outcome';
import { dataKeysOf, parseRequest, type Request } from './request';
import type { RunOptions } from './threads/share';
import type { AnalysisKeys, Comparison, DataKeys, Dataset, Outcome, Overview } from './types';

/** Runs analyses one at a time, and keeps the last table and its fits for the next. */
export class Session {
  private readonly cache = new DataCache();

  async run(analysis: AnalysisKeys, source: ByteSource, options: OutcomeOptions = {}): Promise<Outcome> {
    const request = parseRequest(analysis);
    return outcomeOf(request, await this.load(request, source, options), options);
  }

  async compare(analysis: AnalysisKeys, source: ByteSource, options: RunOptions = {}): Promise<Comparison> {
    const request = parseRequest(analysis);
    return comparisonOf(request, await this.load(request, source, options), options);
  }

  /** The file's columns and first rows, for a form whose analysis may be at fault. */
  async overview(
    { format }: AnalysisKeys,
    source: ByteSource,
    { monitor = unmonitored }: RunOptions = {},
  ): Promise<Overview | undefined> {
    let keys: DataKeys = {};
    try {
      keys = checkFields({ format }, dataKeys, 'an analysis');
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
    return this.cache.overview(source, keys.format, monitor);
  }

  private load(request: Request, source: ByteSource, { monitor = unmonitored }: RunOptions): Promise<Dataset> {
    return this.cache.load(source, dataKeysOf(request), request.needs, monitor);
  }
}
