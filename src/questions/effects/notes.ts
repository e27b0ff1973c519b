import { capitalised, listed, quoted, rounded } from '../../common/words';
import type { EffectsFinding } from '../../engine/tests/effects/values';
import { logRemedies, rankTestRemedy } from '../shared/notes/assumptions';
import type { NoteEntries } from '../shared/notes/entry';
import { effectInWords } from '../shared/model/verdict';

export const effectsNotes: NoteEntries<EffectsFinding> = {
  'other-term': {
    meaning: 'The joint test of all the terms finds nothing, but one term has a significant adjusted p-value.',
    harm: 'wrong-answer',
    verdict: 'The terms together show no clear effect, but one of them does.',
    fact: ({ terms, count }) =>
      `The test of all ${count} terms together spreads its power over them, and misses what the test of ${listed(
        terms.map(({ name }) => quoted(name)),
        'and',
        6,
      )} finds, even after adjusting for their number.`,
    advice: 'Read the table of terms.',
  },
  'few-rows-for-ranks': {
    code: 'few-rows',
    meaning: 'The rows are too few for ranks to show an effect that the values themselves make plain.',
    harm: 'wrong-answer',
    fact: ({ term, pValue }) =>
      `With so few rows, ranks can miss an effect however large it is. The classical test finds ${effectInWords(term)} (p = ${rounded(pValue, 2)}), but it assumes normal errors.`,
    remedies: () => [{ label: 'Use the classical test', set: { method: 'classical' } }],
    verdict: ({ term }) =>
      capitalised(`there are too few rows for ranks to tell, though the values suggest ${effectInWords(term)}.`),
  },
  'huge-effect': {
    code: 'far-null',
    meaning: 'An effect is so large, and the rows so few, that ranks would miss it.',
    harm: 'none',
    fact: 'With so few rows, ranks miss an effect that is plain in the values. So each term has the classical F test of its clearest column, adjusted for the number of columns.',
  },
  'term-spreads': {
    code: 'unequal-spreads',
    meaning: 'The spread differs between rows in a way that distorts the usual test of a term.',
    harm: 'wrong-answer',
    fact: ({ term, inflation, acted }) => {
      const cause = `The rows that weigh most on ${quoted(term)} spread ${inflation > 1 ? 'more' : 'less'} widely than the rest`;
      const harm = inflation > 1 ? 'find effects that are not there' : 'miss effects';
      return acted
        ? `${cause}, which makes the usual test ${harm}. So every term is tested in a way that assumes no common spread.`
        : `${cause}, which makes this test ${harm}.`;
    },
    remedies: ({ acted }) =>
      acted ? [] : [{ label: 'Allow for unequal spreads', set: { ...rankTestRemedy.set, pValue: null } }],
  },
  'cell-spreads': {
    code: 'unequal-spreads',
    meaning: 'A column spreads more widely at one level than at another.',
    harm: 'none',
    fact: ({ column, wide, narrow, ratio, pooled }) => {
      const how = Number.isFinite(ratio)
        ? `${rounded(ratio, 2)} times as widely in ${quoted(wide)} as in`
        : `in ${quoted(wide)}, and not at all in`;
      const intervals = pooled ? 'assume one spread, so they are too narrow for the wide level' : 'allow for that';
      return `${quoted(column)} spreads ${how} ${quoted(narrow)}. The intervals ${intervals}.`;
    },
    remedies: ({ logs }) => logRemedies(logs),
  },
};
