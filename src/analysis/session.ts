import { InputError } from '../common/input-error';
import { unmonitored } from '../common/monitor';
import { checkFields } from './check-fields';
import { dataKeys } from './data-keys';
import { comparisonOf } from './compare';
import { DataCache, type ByteSource } from './data';
import { outcomeOf, type OutcomeOptions } from './outcome';
import { dataKeysOf, parseRequest, type Request } from './request';
import { rowsUsedCsv } from './rows-used';
import { splitOutcome } from './split/outcome';
import { isSplit, splitComparison, splitRowsCsv, type PartSource } from './split/parts';
import { suggestQuestions } from './suggest';
import type { Suggestion } from './suggest/types';
import { allowThreads } from './threads/helpers';
import type { RunOptions } from './threads/share';
import type { AnalysisKeys, Comparison, DataKeys, Dataset, Outcome, Overview } from './types';

/** The keys that say how to read the file; none if they are at fault. */
function fileKeysOf({ format, sheet }: AnalysisKeys): DataKeys {
  try {
    return checkFields({ format, sheet }, dataKeys, 'an analysis');
  } catch (error) {
    if (error instanceof InputError) return {};
    throw error;
  }
}

/** Runs analyses one at a time, and keeps the last table and its fits for the next. */
export class Session {
  private readonly cache = new DataCache();

  async run(analysis: AnalysisKeys, source: ByteSource, options: OutcomeOptions = {}): Promise<Outcome> {
    const request = parseRequest(analysis);
    if (isSplit(request)) return splitOutcome(request, await this.parts(request, source, options), options);
    const dataset = await this.load(request, source, options);
    try {
      return outcomeOf(request, dataset, options);
    } catch (error) {
      throw this.cache.explained(error);
    }
  }

  async compare(analysis: AnalysisKeys, source: ByteSource, options: RunOptions = {}): Promise<Comparison> {
    const request = parseRequest(analysis);
    if (isSplit(request)) return splitComparison(request, await this.parts(request, source, options), options);
    return comparisonOf(request, await this.load(request, source, options), options);
  }

  /** The questions that suit the file. Of the analysis, only the keys that say how to read it and what to keep count. */
  suggest(analysis: AnalysisKeys, source: ByteSource, options: RunOptions = {}): Promise<Suggestion[]> {
    allowThreads(options.threads);
    return suggestQuestions(analysis, {
      load: (keys, needs) => this.cache.load(source, keys, needs, options.monitor ?? unmonitored),
      overview: () => this.overview(analysis, source, options),
      columns: () => this.cache.cast(),
    });
  }

  /** The rows that the analysis uses, as a CSV file. */
  async rowsUsed(analysis: AnalysisKeys, source: ByteSource, options: RunOptions = {}): Promise<Uint8Array> {
    const request = parseRequest(analysis);
    if (isSplit(request)) return splitRowsCsv(request, await this.parts(request, source, options), options);
    return rowsUsedCsv(request, await this.load(request, source, options), options);
  }

  /** The cells of the lines around one, for an error in a table that no editor can show. */
  rowsAround(
    analysis: AnalysisKeys,
    source: ByteSource,
    line: number,
    { monitor = unmonitored, reach }: RunOptions & { reach?: number } = {},
  ): Promise<Overview['preview']> {
    return this.cache.rowsAround(source, fileKeysOf(analysis), line, monitor, reach);
  }

  /** The file's columns and first rows, for a form whose analysis may be at fault. */
  overview(
    analysis: AnalysisKeys,
    source: ByteSource,
    { monitor = unmonitored }: RunOptions = {},
  ): Promise<Overview | undefined> {
    return this.cache.overview(source, fileKeysOf(analysis), monitor);
  }

  private async parts(request: Request, source: ByteSource, options: RunOptions): Promise<PartSource> {
    allowThreads(options.threads);
    const parts = await this.cache.parts(source, dataKeysOf(request), request.needs, options.monitor ?? unmonitored);
    return { parts, load: (part) => this.load(part, source, options) };
  }

  private load(request: Request, source: ByteSource, options: RunOptions): Promise<Dataset> {
    allowThreads(options.threads);
    return this.cache.load(source, dataKeysOf(request), request.needs, options.monitor ?? unmonitored);
  }
}
