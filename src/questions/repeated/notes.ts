import { InputError } from '../../common/input-error';
import { capitalised, count, listed, plural, quoted, rounded } from '../../common/words';
import type { RepeatedFinding, RepeatedFault } from '../../engine/tests/repeated/values';
import { diagonalRemedy, forTerm, unchangedInWords } from '../shared/notes/centers';
import type { NoteEntries } from '../shared/notes/entry';
import type { Refusals } from '../shared/question';
import { measureName, spanInWords } from './names';

const DIAGONAL = 'so this test scales each occasion and leaves their correlations aside.';

function loneChangeInWords({ design, change, by }: RepeatedFinding & { code: 'one-change' }): string {
  const which = `change in ${measureName(design, change.measure)} ${spanInWords(design, change)}`;
  return by === undefined ? `there is a ${which}` : `the groups in ${quoted(by)} differ in the ${which}`;
}

export const repeatedNotes: NoteEntries<RepeatedFinding> = {
  'few-subjects-for-shape': {
    code: 'diagonal',
    meaning: 'The subjects are too few to estimate how the occasions vary together, so a safeguard left that aside.',
    harm: 'none',
    fact: ({ n, occasions, measures, term }) =>
      `${forTerm(term)}With ${measures > 1 ? `${measures} measures on ` : ''}${plural(occasions, 'occasion')} and ${plural(n, 'subject')}, there is no good estimate of how the occasions vary together, ${DIAGONAL}`,
  },
  'tied-occasions': {
    code: 'diagonal',
    meaning: 'Too many values are tied to estimate how the occasions vary together, so a safeguard left that aside.',
    harm: 'none',
    fact: ({ term }) =>
      `${forTerm(term)}There is no good estimate of how the occasions vary together, as when many subjects share a value, ${DIAGONAL}`,
  },
  'skewed-changes': {
    meaning: "The subjects' values are skewed, so a safeguard ranked the change between each two occasions.",
    harm: 'none',
    fact: ({ term }) =>
      `${forTerm(term)}Each subject's values are skewed, which the usual test can take for a change, so this one ranks the change between each two occasions.`,
  },
  'few-subjects': {
    code: 'many-columns',
    meaning: 'The subjects are few for the occasions, so the test has little power.',
    harm: 'wrong-answer',
    fact: ({ n, changes }) =>
      `With ${plural(n, 'subject')} for ${plural(changes, 'change')} between occasions, this test has little power, so it can miss a real effect.`,
    remedies: () => [diagonalRemedy],
  },
  'unchanged-subjects': {
    code: 'at-center',
    meaning: 'Some subjects do not change at all, so they add no evidence.',
    harm: 'none',
    fact: ({ unchanged, n }) => unchangedInWords(unchanged, n, 'subject'),
  },
  'untestable-term': {
    code: 'untested-term',
    meaning: 'A term cannot be tested on these data.',
    harm: 'wrong-answer',
    fact: ({ term }) =>
      `The term ${quoted(term)} cannot be tested on these data, as when every subject has the same mean. The verdict leaves it out.`,
  },
  'other-term': {
    meaning: 'There is no evidence that the groups change differently, and another term shows an effect.',
    harm: 'wrong-answer',
    fact: ({ found }) =>
      `The main p-value asks only whether the groups change differently, and leaves that open. ${listed(found.map(({ term, pValue }) => `${quoted(term)} has p = ${rounded(pValue, 2)}`))}.`,
  },
  'one-change': {
    meaning: 'The test of all occasions finds nothing, and one change does after adjusting for all of them.',
    harm: 'wrong-answer',
    fact: (finding) =>
      `Taken alone, ${loneChangeInWords(finding)}, with p = ${rounded(finding.pValue, 2)} after adjusting for all the changes. The joint test spreads its power over them, and can miss one.`,
    verdict: (finding) =>
      `${capitalised(loneChangeInWords(finding))}, though the test of all occasions together misses it.`,
  },
};

export const repeatedRefusals: Refusals<RepeatedFault> = {
  'no-occasions': () => new InputError('This test needs two or more occasions for each subject.', { key: 'within' }),
  'one-score': () => new InputError('This test takes one score, not a list.', { key: 'score' }),
  'no-change': ({ measure }) =>
    new InputError(
      `${measure ? quoted(measure) : 'The measure'} is the same on every occasion for each subject, so it has no change to test.`,
      { key: 'columns', ...(measure && { column: measure }) },
    ),
  'few-subjects': ({ occasions, least, n }) =>
    new InputError(
      `With ${count(occasions)} occasions this test needs at least ${least} subjects who have them all, and has ${n}. So few cannot show a change at the usual level, however plain it looks.`,
      { key: 'rows' },
    ),
};
