import type { Finding, Note } from '../../../common/note';
import { splitSentences } from '../../../report/split-sentences';
import { withoutKeyAdvice } from '../../../report/without-key-advice';
import type { Harm, NoteEntry } from './entry';

const ADVICE = /^(Set|Use|Try|Leave|Take|Choose|Check|Test|Compare|Drop|Name|Give|Switch|Pick|Add|Look|Consider) |\?$/;
const HARM: [Harm, string[]][] = [
  ['wrong-question', ['far-center', 'guessed-occasions', 'no-time', 'paired-rows', 'repeated-subjects']],
  ['wrong-question', ['stacked-columns', 'repeated-dates', 'trivial-share', 'trend', 'dominant-scale', 'sentinel']],
  ['dependence', ['serial-dependence']],
  ['inexact', ['skewed', 'ties', 'not-elliptical', 'heavy-tails', 'unequal-spreads', 'small-sample']],
];

/** The entry of a note that comes with its own words. */
export function wordedEntry({ kind, code, text, fixes = [] }: Note): NoteEntry<Finding> {
  const [first, ...rest] = splitSentences(withoutKeyAdvice(text));
  return {
    meaning: '',
    harm: kind === 'info' ? 'none' : (HARM.find(([, codes]) => codes.includes(code))?.[0] ?? 'wrong-answer'),
    onlyFalseAlarms: code === 'no-time',
    fact: [first, ...rest.filter((sentence) => !ADVICE.test(sentence))].join(' '),
    advice: rest.filter((sentence) => ADVICE.test(sentence)).join(' '),
    remedies: () => fixes,
  };
}
