import { InputError } from '../../common/input-error';
import { percent } from '../../common/words';
import type { ShareFinding, ShareFault } from '../../engine/tests/pca-share/values';
import type { NoteEntries } from '../shared/notes/entry';
import type { Refusals } from '../shared/question';

export const shareNotes: NoteEntries<ShareFinding> = {
  'distorted-null': {
    code: 'far-null',
    meaning: "The share tested is so far from the estimate that the paper's statistic is replaced.",
    harm: 'none',
    fact: "The paper's test would distort the smallest components to fit the share tested, and its p-value with them. This variant keeps their proportions and their order.",
  },
  'plain-share': {
    code: 'far-null',
    meaning: "The estimated share is so far above the one tested that the paper's statistic is replaced.",
    harm: 'none',
    fact: "The estimated share lies far above the one tested, where the paper's test can lose its power. This variant compares the two directly.",
  },
  'fixed-axes': {
    meaning: 'Two standardized columns always have the same principal components.',
    harm: 'none',
    fact: 'With two columns, standardizing fixes the axes as their sum and their difference. The first explains (1 + |r|)/2, so this tests the size of their correlation r.',
  },
  'trivial-share': {
    meaning: 'The components kept explain the share tested in any data.',
    harm: 'wrong-question',
    fact: ({ keep, k }) =>
      `The ${keep === 1 ? `first of ${k} components always explains` : `first ${keep} of ${k} components always explain`} at least ${percent(keep / k)}, so there is nothing to test.`,
    advice: 'Ask for a larger share.',
    remedies: () => [{ label: 'Change the share', set: {}, focus: 'explained' }],
    verdict: 'The share tested is too small for a test to say anything.',
  },
  'borderline-share': {
    meaning: 'The test rejects, but the lower bound on the share lies below the share tested.',
    harm: 'none',
    fact: 'The lower bound lies below the share tested, although the test rejects. The two weigh the rows differently, so the evidence is borderline.',
  },
  'unsettled-share': {
    meaning: 'The test does not reject, but the lower bound on the share lies above the share tested.',
    harm: 'wrong-answer',
    fact: 'The lower bound lies above the share tested, although the test does not reject. The two weigh far rows differently, which matters when the evidence is borderline or the cloud of points is not elliptical.',
    verdict: 'Whether the components explain that share depends on how much the far rows count.',
  },
};

export const shareRefusals: Refusals<ShareFault> = {
  'every-component-kept': ({ keep, k }) =>
    new InputError(
      [{ key: 'keep' }, ` is ${keep}, and must be less than the ${k} columns: all components explain everything.`],
      { key: 'keep' },
    ),
};
