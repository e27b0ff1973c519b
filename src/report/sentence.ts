import { count } from '../common/words';
import { calibratedP, statisticWithDf, type Finding } from './facts';
import { printable } from './printable';

const withoutStop = (sentence: string): string => sentence.replace(/\.$/, '');

/** The result as a paper reports it, with the method's citation. */
export function renderSentence(outcome: Finding): string {
  const { result, story } = outcome;
  const figures = `${statisticWithDf(outcome)}, n = ${count(result.n)}, ${calibratedP(outcome)}`;
  const sentences = [
    `${withoutStop(story.verdict)}: ${figures}.`,
    story.effect,
    `${story.methodName}, after ${withoutStop(story.citation)}.`,
  ];
  return printable(sentences.filter(Boolean).join(' '));
}
