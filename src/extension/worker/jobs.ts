import { createHash } from 'node:crypto';
import {
  bytesSource,
  designSampleCsv,
  fileSource,
  planStudy,
  runPlan,
  selectionKeys,
  Session,
  textSource,
  type ByteSource,
} from '../../analysis';
import type { AnalysisKeys, Format, Outcome, PowerCurve, StudyDesign, TextSpan } from '../../analysis/types';
import type { LineMoves } from '../../protocol/moved-lines';
import { hashLines, hashRows, movesBetween } from '../data/line-hashes';
import type { DataJob, SourceSpec } from './messages';
import type { JobContext } from './serve';

/** It lives as long as the worker, so a change of keys finds the table and the fit ready. */
const session = new Session();

async function open(source: SourceSpec): Promise<ByteSource> {
  if ('path' in source) return fileSource(source.path);
  const content = 'text' in source ? source.text : source.bytes;
  // The same content gets the same version, so the session does not parse it again.
  const version = `${typeof content} ${createHash('sha256').update(content).digest('hex')}`;
  return typeof content === 'string'
    ? textSource(source.name, content, version)
    : bytesSource(source.name, content, version);
}

/** `before` are the hashes of the lines of the last version. */
type FollowJob = DataJob & { before?: Int32Array };

/** Past this many rows of a binary file, those that were left out keep their numbers. */
const MOST_FOLLOWED_ROWS = 50_000;

function compared(before: Int32Array | undefined, hashes: Int32Array): { hashes: Int32Array; moves?: LineMoves } {
  return { hashes, moves: before && movesBetween(before, hashes) };
}

/** All that the extension asks of the engine. */
export const jobs = {
  analyze: async ({ source, analysis }: DataJob, { monitor, interim }: JobContext<Outcome>) =>
    session.run(analysis, await open(source), { monitor, figures: true, onEarly: interim }),

  compare: async ({ source, analysis }: DataJob, { monitor }: JobContext) =>
    session.compare(analysis, await open(source), { monitor }),

  overview: async ({ source, analysis }: DataJob, { monitor }: JobContext) =>
    session.overview(analysis, await open(source), { monitor }),

  suggest: async ({ source, analysis }: DataJob, { monitor }: JobContext) =>
    session.suggest(analysis, await open(source), { monitor }),

  excerpt: async ({ source, analysis, line }: DataJob & { line: number }, { monitor }: JobContext) =>
    session.rowsAround(analysis, await open(source), line, { monitor }),

  rowsUsed: async ({ source, analysis }: DataJob, { monitor }: JobContext) =>
    session.rowsUsed(analysis, await open(source), { monitor }),

  selection: async ({ source, analysis, spans, isDataFile }: DataJob & { spans: TextSpan[]; isDataFile: boolean }) =>
    (await selectionKeys(await open(source), spans, isDataFile, analysis.format as Format | undefined)) as AnalysisKeys,

  followLines: async ({ source, before }: FollowJob) =>
    compared(before, await hashLines((await open(source)).chunks())),

  followRows: async ({ source, analysis, before }: FollowJob, { monitor }: JobContext) => {
    const rows = await session.rowsAround(analysis, await open(source), 1, { monitor, reach: MOST_FOLLOWED_ROWS });
    const hashes = await hashRows(rows);
    return compared(hashes.length > MOST_FOLLOWED_ROWS ? undefined : before, hashes);
  },

  plan: (plan: AnalysisKeys, { monitor }: JobContext) => runPlan(plan, { monitor }),

  curve: (design: StudyDesign, { monitor, interim }: JobContext<PowerCurve>) =>
    planStudy(design, { monitor, onCurve: interim }),

  sample: ({ design, n }: { design: StudyDesign; n: number }) => designSampleCsv(design, n),
};
