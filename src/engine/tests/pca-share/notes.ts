import type { Note } from '../../../common/note';
import { percent } from '../../../common/words';
import { normalCdf } from '../../numeric/distributions';
import { dominantScaleNotes } from '../diagnostics/dominant-scale';
import type { Doubt, Significance, TestData } from '../framework/test';
import { correlationAxes, matrixOf } from '../shared/pca/axes';
import { closeEigenvalueNotes, rowNotes } from '../shared/pca/notes';
import { shareOf } from '../shared/pca/share';
import { shareLowerBound } from '../shared/pca/share-bound';
import { smallSampleNotes } from '../shared/small-sample';
import type { ObservedShare } from './estimates';
import { meanShift } from './laws';
import type { ShareKeys } from './statistic';

export function shareNotes(
  data: TestData,
  keys: ShareKeys,
  { axes, statistic, n }: ObservedShare,
  evidence: Significance,
): Note[] {
  const { sample } = data;
  const { rejected } = evidence;
  // The shift is itself a rough estimate, so a rejection must also survive twice as much.
  const cautiousPValue = normalCdf(statistic + 2 * meanShift(n, axes, keys));
  const sameIfStandardized = (): boolean => {
    const standardized = correlationAxes(axes.center, matrixOf(axes));
    return rejected
      ? shareLowerBound(sample, standardized, keys.keep, keys) > keys.explained
      : shareOf(standardized.values, keys.keep) < keys.explained;
  };
  const trivial = rejected ? trivialShareDoubt(keys, sample.k) : undefined;
  return [
    ...(trivial ? [{ ...trivial.warning, kind: 'info' as const }] : []),
    ...dominantScaleNotes(data, keys, {
      harm: 'the widest columns make up the first components',
      canStandardize: true,
      harmless: sameIfStandardized,
    }),
    ...closeEigenvalueNotes(
      data,
      keys,
      axes,
      [keys.keep - 1],
      rejected && cautiousPValue > keys.alpha / 10
        ? { kind: 'warning', text: 'The share of those kept is then overestimated, and the p-value may be too small.' }
        : { kind: 'info', text: 'The share of those kept is then a little overestimated.' },
    ),
    ...rowNotes(data, keys, n),
    ...smallSampleNotes(evidence, keys.alpha, () =>
      sample.n < 30 * sample.k || evidence.calibration.corrected ? cautiousPValue : undefined,
    ),
    ...(keys.standardize && sample.k === 2 ? [fixedAxesNote] : []),
  ];
}

const fixedAxesNote: Note = {
  kind: 'info',
  code: 'fixed-axes',
  text: 'With two columns, standardising fixes the axes as their sum and their difference. The first explains (1 + |r|)/2, so this tests the size of their correlation r.',
};

export function trivialShareDoubt({ keep, explained }: ShareKeys, k: number): Doubt | undefined {
  if (explained > keep / k) return undefined;
  const subject =
    keep === 1 ? `first of ${k} components always explains` : `first ${keep} of ${k} components always explain`;
  return {
    verdict: 'The share tested is too small for a test to say anything.',
    warning: {
      kind: 'warning',
      code: 'trivial-share',
      text: `The ${subject} at least ${percent(keep / k)}, so there is nothing to test. Ask for a larger share.`,
      fixes: [{ label: 'Change the share', set: {}, focus: 'explained' }],
    },
  };
}
