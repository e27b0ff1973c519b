import type { AnalysisKeys } from '../../analysis/types';
import type { Problem } from '../../common/input-error';

/** Where the worker finds a table. */
export type SourceSpec = { path: string } | { name: string; text: string } | { name: string; bytes: Uint8Array };

/** The input of a job that reads a table. */
export interface DataJob {
  source: SourceSpec;
  analysis: AnalysisKeys;
}

export interface JobMessage {
  job: string;
  input: unknown;
}

export type Reply =
  | { type: 'progress'; stage: string; fraction?: number }
  | { type: 'interim'; value: unknown }
  | { type: 'done'; value: unknown }
  | { type: 'problem'; problem: Problem }
  | { type: 'cancelled' }
  | { type: 'bug'; error: unknown };
