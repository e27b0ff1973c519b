import type { Note } from '../common/note';
import { count } from '../common/words';
import { columnsInSentence, rowsInSentences } from './data-used';
import { calibrationInWords, isInconclusive, notesOf, pValueInWords, statisticWithDf, type Reported } from './facts';
import { printable } from './printable';

const withoutStop = (sentence: string): string => sentence.replace(/\.$/, '');

/** The result as a paper reports it: what was tested, what was found, how far to trust it, and by what method. */
export function renderSentence(reported: Reported): string {
  const { result, story } = reported;
  const [statistic, pValue] = [statisticWithDf(reported), pValueInWords(reported)];
  const figures = story.counted
    ? `${story.counted}; ${statistic}, ${pValue}`
    : `${statistic}, n = ${count(result.n)}, ${pValue}`;
  const facts = (isWanted: (note: Note) => boolean): string[] =>
    notesOf(reported).flatMap((note) => (isWanted(note) ? (note.fact ?? note.text) : []));
  const warnings = facts(({ kind }) => kind === 'warning');
  const sentences = [
    columnsInSentence(reported),
    rowsInSentences(reported),
    ...facts(({ kind, code }) => kind === 'info' && code === 'dropped-subjects'),
    isInconclusive(reported) && 'The test was inconclusive.',
    `${withoutStop(story.verdict)} (${figures}).`,
    story.effect,
    warnings.length > 0 && `Caution: ${warnings.join(' ')}`,
    `Method: ${story.methodName} (${calibrationInWords(reported)}), after ${withoutStop(story.citation)}.`,
    facts(({ code }) => code === result.safeguard)[0],
  ];
  return printable(sentences.filter(Boolean).join(' '));
}
