import { InputError } from '../../common/input-error';
import type { Fix } from '../../common/note';
import { capitalised, count, listed, plural, quoted, rounded } from '../../common/words';
import type { RepeatedFinding, RepeatedFault } from '../../engine/tests/repeated/values';
import { effectInWords, pInWords } from '../shared/model/verdict';
import { rankTestRemedy } from '../shared/notes/assumptions';
import { forTerm, unchangedInWords } from '../shared/notes/centers';
import type { NoteEntries } from '../shared/notes/entry';
import type { Refusals } from '../shared/question';
import { measureName, spanInWords } from './names';

const clusteredRemedy: Fix = { label: 'Use the clustered test', set: { method: 'clustered', pValue: null } };

const DIAGONAL = 'so this test scales each occasion and leaves their correlations aside.';

function loneChangeInWords({ design, change, by }: RepeatedFinding & { code: 'one-change' }): string {
  const which = `change in ${measureName(design, change.measure)} ${spanInWords(design, change)}`;
  return by === undefined ? `there is a ${which}` : `the groups in ${quoted(by)} differ in the ${which}`;
}

export const repeatedNotes: NoteEntries<RepeatedFinding> = {
  'incomplete-subjects': {
    code: 'clustered',
    meaning: 'Some subjects lack an occasion, so a safeguard took the clustered test, which keeps them.',
    harm: 'none',
    fact: 'Some subjects lack an occasion, so each subject was taken as a cluster of the visits that it has.',
  },
  'few-subjects-for-occasions': {
    code: 'clustered',
    meaning: 'The subjects are few for the occasions, so a safeguard took the clustered test, which has more power.',
    harm: 'none',
    fact: ({ n, occasions }) =>
      `With ${plural(n, 'subject')} on ${plural(occasions, 'occasion')} the usual test has little power, so each subject was taken as a cluster of visits.`,
  },
  'informative-dropout': {
    meaning: 'Earlier values predict which subjects drop out.',
    harm: 'wrong-answer',
    fact: ({ measure, dropouts, higher, pValue }) =>
      `When last seen, the ${plural(dropouts, 'subject')} who dropped out had ${higher ? 'higher' : 'lower'} values${measure && ` of ${quoted(measure)}`} than those who stayed (${pInWords(pValue)}). The later occasions therefore describe a selected group, which can bias the changes and their tests.`,
    advice: 'See whether the result holds for the occasions before most of them left.',
    remedies: () => [{ label: 'Pick some occasions', set: {}, focus: 'where' }],
  },
  'hidden-interaction': {
    code: 'averaged-factor',
    meaning: 'A second factor within subjects was averaged away, and that hides an interaction.',
    harm: 'wrong-answer',
    fact: ({ product, pValue, within }) =>
      `With ${quoted(within[within.length - 1])} as a factor too, there is evidence of ${effectInWords(product)} (${pInWords(pValue)}). Averaging over it hides that.`,
    remedies: ({ within }) => [{ label: `Analyse by ${listed(within.map(quoted))}`, set: { within, pValue: null } }],
    verdict: ({ within }) =>
      `The answer depends on ${quoted(within[within.length - 1])}, which this analysis averages over.`,
  },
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
    remedies: () => [clusteredRemedy],
  },
  'unchanged-subjects': {
    code: 'at-center',
    meaning: 'Some rows lie exactly at the centre, or show no change, so they add no evidence.',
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
      `The main p-value asks only whether the groups change differently, and leaves that open. ${listed(found.map(({ term, pValue }) => `${quoted(term)} has ${pInWords(pValue)}`))}.`,
    verdict: 'It stays open whether the groups change differently, but another term shows an effect.',
  },
  'one-change': {
    meaning: 'The joint test of all the occasions finds nothing, but one change has a significant adjusted p-value.',
    harm: 'wrong-answer',
    fact: (finding) =>
      `Taken alone, ${loneChangeInWords(finding)}, with p = ${rounded(finding.pValue, 2)} after adjusting for all the changes. The joint test spreads its power over them, and can miss one.`,
    verdict: (finding) =>
      `${capitalised(loneChangeInWords(finding))}, though the test of all occasions together misses it.`,
  },
};

export const repeatedRefusals: Refusals<RepeatedFault> = {
  'no-occasions': () => new InputError('This test needs two or more occasions for each subject.', { key: 'within' }),
  'few-complete-subjects': () =>
    new InputError('Too few subjects have every occasion for this method. The clustered test can use them all.', {
      key: 'method',
      fixes: [clusteredRemedy],
    }),
  'diagonal-visits': () =>
    new InputError(
      'The diagonal method takes one factor within subjects, at most one between them, and no covariate or list of terms.',
      {
        key: 'method',
        fixes: [rankTestRemedy],
      },
    ),
  'one-score': () => new InputError('This test takes one score, not a list.', { key: 'score' }),
  'no-change': ({ measure }) =>
    new InputError(
      `${measure ? quoted(measure) : 'The measure'} is the same on every occasion for each subject, so it has no change to test.`,
      { key: 'columns', ...(measure && { column: measure }) },
    ),
  'few-subjects': ({ occasions, least, n }) =>
    new InputError(
      `With ${count(occasions)} occasions this test needs at least ${least} subjects who have them all, and has ${n}.`,
      { key: 'rows', fixes: [clusteredRemedy] },
    ),
};
