import type { Finding, Fix } from '../../../common/note';
import { count, listed, quoted, rounded } from '../../../common/words';
import type { NoteEntries } from './entry';

/** What is found on the way from a statistic to a verdict, whatever the test. */
export type ConclusionFinding = Finding &
  (
    | { code: 'few-rows' | 'few-values'; leastPValue: number; alpha: number }
    | { code: 'few-replicates'; alpha: number }
    | { code: 'failed-replicates'; replicates: number; used: number }
    | { code: 'fewer-replicates'; replicates: number; asked: number; noun: string; method: string }
    | { code: 'safeguard-off'; pValue: number; reasons: string[] }
    | { code: 'unused-key'; key: string }
    | { code: 'label-column'; columns: string[]; comparisons: Fix[] }
  );

export const oneGroupRemedy: Fix = { label: 'Pick one group', set: {}, focus: 'where' };

export const conclusionEntries: NoteEntries<ConclusionFinding> = {
  'few-rows': {
    meaning: 'The rows are so few, or so many are tied, that no result could be significant.',
    harm: 'wrong-answer',
    fact: ({ leastPValue, alpha }) =>
      `With so few rows the p-value cannot fall below ${rounded(leastPValue, 2)}, however large the effect, so it cannot reach the level ${alpha}. Only more rows can settle this.`,
    verdict: 'There are too few rows to tell.',
  },
  'few-values': {
    code: 'few-rows',
    meaning: 'The rows are so few, or so many are tied, that no result could be significant.',
    harm: 'wrong-answer',
    fact: ({ leastPValue, alpha }) =>
      `So many values are tied that the p-value cannot fall below about ${rounded(leastPValue, 1)}, however they lie, so it cannot reach the level ${alpha}.`,
    verdict: 'Too few rows differ to tell.',
  },
  'few-replicates': {
    meaning: 'The resamples are so few that no result could be significant.',
    harm: 'wrong-answer',
    fact: ({ alpha }) =>
      `With so few replicates the p-value cannot fall to the level ${alpha}, so this test can never reject.`,
    remedies: () => [{ label: 'Use more replicates', set: {}, focus: 'replicates' }],
    verdict: 'There are too few replicates to tell.',
  },
  'failed-replicates': {
    meaning: 'An estimator failed in some replicates, which were left out of the p-value.',
    harm: 'wrong-answer',
    fact: ({ replicates, used }) =>
      `The estimator failed in ${count(replicates - used)} of ${count(replicates)} replicates, so the p-value rests on the other ${count(used)}.`,
  },
  'fewer-replicates': {
    meaning: 'Resampling was needed and slow, so fewer replicates than usual were drawn.',
    harm: 'none',
    fact: ({ replicates, noun }) =>
      `The large-sample approximation may fail on these data, and resampling them is slow, so the p-value rests on ${count(replicates)} ${noun}.`,
    remedies: ({ asked, method }) => [{ label: `Draw all ${count(asked)}`, set: { pValue: method } }],
  },
  'safeguard-off': {
    meaning: 'Safeguards are switched off, and one of them would have acted.',
    harm: 'wrong-answer',
    fact: ({ pValue, reasons }) =>
      `Safeguards are switched off. With them, the p-value would be ${rounded(pValue, 2)}, and the result would say: ${reasons.join(' ')}`,
    remedies: () => [{ label: 'Switch safeguards on', set: { safeguard: null } }],
    verdict: "The paper's test cannot answer this question on these data.",
  },
  'unused-key': {
    meaning: 'A key was given that this method does not use.',
    harm: 'none',
    fact: ({ key }) => `"${key}" does not apply to this method, and was not used.`,
  },
  'label-column': {
    meaning: 'The file has a column of groups that this test ignores.',
    harm: 'none',
    fact: ({ columns }) =>
      `The rows fall into groups by ${listed(columns.map(quoted), 'and', 4)}, and this test pools them.`,
    remedies: ({ comparisons }) => [...comparisons, oneGroupRemedy],
  },
};
