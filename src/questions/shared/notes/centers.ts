import { InputError } from '../../../common/input-error';
import type { Fix } from '../../../common/note';
import { count, plural, quoted, rounded } from '../../../common/words';
import type { CenterFault, CenterFinding } from '../../../engine/tests/shared/findings';
import { levelName } from '../differences';
import { pInWords } from '../model/verdict';
import type { Refusals } from '../question';
import { logRemedies } from './assumptions';
import type { NoteEntries } from './entry';

export const diagonalRemedy: Fix = { label: 'Use the diagonal test', set: { method: 'diagonal' } };

/** The opening of a note that concerns one of several terms. */
export const forTerm = (term?: string): string => (term === undefined ? '' : `For ${quoted(term)}: `);

export function unchangedInWords(unchanged: number, n: number, noun: string): string {
  return `Of the ${plural(n, noun)}, ${count(unchanged)} ${unchanged === 1 ? 'shows' : 'show'} no change. As in any signed-rank test, the evidence comes from the other ${count(n - unchanged)}. The estimates use them all.`;
}

const DIAGONAL = 'so this test scales each column and leaves their correlations aside.';

export const centerEntries: NoteEntries<CenterFinding> = {
  'at-center': {
    meaning: 'Some rows lie exactly at the centre, or show no change, so they add no evidence.',
    harm: 'none',
    fact: ({ rows }) =>
      `${plural(rows, 'row')} ${rows === 1 ? 'lies exactly at the centre. It has no direction, and was' : 'lie exactly at the centre. They have no direction, and were'} left out.`,
  },
  'one-column': {
    meaning: 'The joint test of all the columns finds nothing, but one column has a significant adjusted p-value.',
    harm: 'wrong-answer',
    fact: ({ column, pValue }) =>
      `${quoted(column)} alone shows an effect, with p = ${rounded(pValue, 2)} after adjusting for all the columns. The joint test spreads its power over them, and can miss an effect in one.`,
    remedies: () => [{ label: 'Choose columns', set: {}, focus: 'columns' }],
    verdict: ({ column }) => `The columns together show no clear effect, but ${quoted(column)} does.`,
  },
  'one-difference': {
    meaning: 'The test of a factor finds nothing, but one difference has a significant adjusted p-value.',
    harm: 'wrong-answer',
    fact: ({ column, factor, group, against, pValue }) =>
      `The fitted difference in ${quoted(column)} between ${levelName(factor, group)} and ${levelName(factor, against)} has ${pInWords(pValue)}, after adjusting for the others. With few clusters, or a small group, ranks can miss even a large effect.`,
    remedies: () => [{ label: 'Test the values themselves', set: { method: 'classical', score: null } }],
    verdict: ({ column, factor, group, against }) =>
      `The test shows no clear effect, but ${quoted(column)} seems to differ between ${levelName(factor, group)} and ${levelName(factor, against)}.`,
  },
  'many-columns': {
    meaning: 'The rows are few for the columns, so the test has little power.',
    harm: 'wrong-answer',
    fact: ({ n, k }) =>
      `With ${plural(n, 'row')} for ${plural(k, 'column')} this test has little power, so it can miss a real effect.`,
    remedies: () => [diagonalRemedy],
  },
  'few-rows-for-shape': {
    code: 'diagonal',
    meaning: 'The rows are too few to estimate how the columns vary together, so a safeguard left that aside.',
    harm: 'none',
    fact: ({ n, k }) =>
      `With ${plural(k, 'column')} and ${plural(n, 'row')}, there is no good estimate of how the columns vary together, ${DIAGONAL}`,
  },
  'tied-shape': {
    code: 'diagonal',
    meaning: 'Too many values are tied to estimate how the columns vary together, so a safeguard left that aside.',
    harm: 'none',
    fact: `Too many rows share a value for an estimate of how the columns vary together, ${DIAGONAL}`,
  },
  'large-effect': {
    code: 'far-null',
    meaning: 'An effect is so large for so few rows that the ranks miss it, so a safeguard took a classical statistic.',
    harm: 'none',
    fact: ({ term }) =>
      `${forTerm(term)}The effect is so large, for so few rows, that the rank test takes it for spread. A classical statistic was resampled in its place.`,
  },
  'unconfirmed-effect': {
    code: 'few-rows',
    meaning: 'A classical test shows a large effect, and the rows are too few for resampling to confirm it.',
    harm: 'wrong-answer',
    fact: ({ classicalPValue, alpha }) =>
      `A test that assumes normal data finds a large effect (p = ${rounded(classicalPValue, 2)}), but the rows can be rearranged in too few ways to confirm it at the level ${alpha}. Only more rows can settle this.`,
    verdict: 'The effect looks large, but there are too few rows to tell.',
  },
  'own-spreads': {
    code: 'unequal-spreads',
    meaning: 'The groups spread unequally, so a safeguard judged each by its own spread.',
    harm: 'none',
    fact: ({ wide, narrow, term }) =>
      `${forTerm(term)}Group ${quoted(wide)} spreads more widely than ${quoted(narrow)}, which can mislead the usual test, so each group is judged by its own spread.`,
  },
  'unequal-spreads': {
    meaning: 'A column spreads more widely in one group than in another.',
    harm: 'inexact',
    fact: ({ column, wide, narrow, ratio, ofChanges }) => {
      const how = Number.isFinite(ratio)
        ? `${rounded(ratio, 2)} times as widely in ${quoted(wide)} as in`
        : `in ${quoted(wide)}, and not at all in`;
      return `${ofChanges ? 'Among the changes, ' : ''}${quoted(column)} spreads ${how} ${quoted(narrow)}. That can mislead this test when a small group is the wide one.`;
    },
    remedies: ({ logs }) => logRemedies(logs),
  },
};

export const centerRefusals: Refusals<CenterFault> = {
  'too-many-columns': ({ k, most }) =>
    new InputError(`${count(k)} columns are too many for this method: its limit is ${most}.`, {
      key: 'method',
      fixes: [diagonalRemedy],
    }),
  'no-large-effect': () => new InputError('No classical statistic shows a large effect.', { key: 'safeguard' }),
};
