import type { Outcome, Result, Sources } from '../analysis/types';
import type { Note, ToldNote } from '../common/note';
import { count, plural } from '../common/words';
import { atFloor, formatAsymptoticP, formatDf, formatP, formatStatistic } from './numbers';

/** What a report is made of. A result stored by the first release has no `verdict`, `safeguard` or `reading.roles`. */
export type Reported = Pick<Outcome, 'result' | 'story'> &
  Partial<Pick<Outcome, 'analysis'> & { sources: Sources & { labels?: string } }>;

export function statisticInWords({ result, story }: Reported): string {
  return `${story.symbol} = ${formatStatistic(result.statistic)}`;
}

export function statisticWithDf(reported: Reported): string {
  const { df } = reported.result;
  return df === null ? statisticInWords(reported) : `${statisticInWords(reported)}, ${formatDf(df)}`;
}

/** How the p-value was found. Where no replicate was as extreme as the data, the asymptotic value is added. */
export function calibrationInWords({ result, story }: Reported): string {
  return atFloor(result) ? `${story.calibration}; ${formatAsymptoticP(result)}` : story.calibration;
}

/** The p-value, with what it is about where the verdict speaks of several terms. */
export function pValueInWords({ result, story }: Reported): string {
  return story.tested === undefined ? formatP(result) : `${formatP(result)} for ${story.tested}`;
}

export function calibratedP(reported: Reported): string {
  return `${pValueInWords(reported)} (${calibrationInWords(reported)})`;
}

/** A verdict on several terms says what was found of each, so no one word describes it. */
export function isInconclusive({ result, story }: Reported): boolean {
  return result.verdict === 'inconclusive' && story.tested === undefined;
}

export function headline(reported: Reported): string {
  return (isInconclusive(reported) ? 'Inconclusive. ' : '') + reported.story.verdict;
}

/** The notes, with their parts where the story has them. */
export function notesOf({ result, story }: Reported): ToldNote[] {
  return story.notes ?? result.notes;
}

/** Why a safeguard replaced the paper's statistic, if one did. */
export function safeguardNote({ safeguard, notes }: Result): Note | undefined {
  return notes.find(({ code }) => code === safeguard);
}

export function droppedSubjectsNote({ notes }: Result): Note | undefined {
  return notes.find(({ code }) => code === 'dropped-subjects');
}

/** What `n` counts: rows of the file, unless they were gathered by subject or their columns were stacked. */
export function rowsUsed({ n, reading }: Result, { sources, analysis, story }: Partial<Reported> = {}): string {
  if (story?.counted) return story.counted;
  if (sources?.keys?.subject !== undefined) return plural(n, 'subject');
  if (analysis?.stack) return plural(n, 'value');
  return n < reading.rows ? `${count(n)} of ${plural(reading.rows, 'row')}` : plural(n, 'row');
}

/** `lead` says that the defaults asked the wrong question, and goes before the verdict. `rest` has warnings first. */
export function arrangeNotes(notes: readonly Note[]): { lead?: Note; rest: Note[] } {
  const lead = notes.find(({ code }) => code === 'far-center');
  const others = notes.filter((note) => note !== lead);
  return {
    lead,
    rest: [...others.filter(({ kind }) => kind === 'warning'), ...others.filter(({ kind }) => kind === 'info')],
  };
}
