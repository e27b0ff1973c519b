import type { Outcome, Result } from '../analysis/types';
import type { Note } from '../common/note';
import { count, plural } from '../common/words';
import { atFloor, formatAsymptoticP, formatDf, formatP, formatStatistic } from './numbers';

export type Finding = Pick<Outcome, 'result' | 'story'>;

export function statisticOf({ result, story }: Finding): string {
  return `${story.symbol} = ${formatStatistic(result.statistic)}`;
}

export function statisticWithDf(finding: Finding): string {
  const { df } = finding.result;
  return df === null ? statisticOf(finding) : `${statisticOf(finding)}, ${formatDf(df)}`;
}

/** The p-value and how it was found. At the floor, the asymptotic value says how far below it may lie. */
export function calibratedP({ result, story }: Finding): string {
  const beside = atFloor(result) ? `; ${formatAsymptoticP(result)}` : '';
  return `${formatP(result)} (${story.calibration}${beside})`;
}

export function rowsUsed({ n, reading }: Result): string {
  return n < reading.rows ? `${count(n)} of ${plural(reading.rows, 'row')}` : plural(n, 'row');
}

/** The note that the defaults asked the wrong question goes before the verdict. Warnings lead the rest. */
export function arrangeNotes(notes: readonly Note[]): { lead?: Note; rest: Note[] } {
  const lead = notes.find(({ code }) => code === 'far-center');
  const others = notes.filter((note) => note !== lead);
  return {
    lead,
    rest: [...others.filter(({ kind }) => kind === 'warning'), ...others.filter(({ kind }) => kind === 'info')],
  };
}
