import { count } from '../common/words';
import { columnsInSentence, rowsInSentences } from './data-used';
import {
  calibrationOf,
  droppedSubjectsNote,
  isInconclusive,
  pValueInWords,
  safeguardNote,
  statisticWithDf,
  type Reported,
} from './facts';
import { printable } from './printable';
import { splitSentences } from './split-sentences';

/** A warning's advice and questions speak to whoever runs the test, and not to the reader of a paper. */
const ADVICE = /^(Set|Use|Try|Leave|Take|Choose|Check|Test|Compare|Drop|Name|Give|Switch|Pick|Add|Look|Consider) |\?$/;

const withoutStop = (sentence: string): string => sentence.replace(/\.$/, '');

function forReaders(text: string): string {
  const [fact, ...rest] = splitSentences(text);
  return [fact, ...rest.filter((sentence) => !ADVICE.test(sentence))].join(' ');
}

/** The result as a paper reports it: what was tested, what was found, how far to trust it, and by what method. */
export function renderSentence(reported: Reported): string {
  const { result, story } = reported;
  const figures = `${statisticWithDf(reported)}, n = ${count(result.n)}, ${pValueInWords(reported)}`;
  const warnings = result.notes.filter(({ kind }) => kind === 'warning').map(({ text }) => forReaders(text));
  const safeguard = safeguardNote(result);
  const subjects = droppedSubjectsNote(result);
  const sentences = [
    columnsInSentence(reported),
    rowsInSentences(reported),
    subjects?.kind === 'info' && forReaders(subjects.text),
    isInconclusive(reported) && 'The test was inconclusive.',
    `${withoutStop(story.verdict)} (${figures}).`,
    story.effect,
    warnings.length > 0 && `Caution: ${warnings.join(' ')}`,
    `Method: ${story.methodName} (${calibrationOf(reported)}), after ${withoutStop(story.citation)}.`,
    safeguard && forReaders(safeguard.text),
  ];
  return printable(sentences.filter(Boolean).join(' '));
}
