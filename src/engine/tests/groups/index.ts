import { hettmanspergerRandles } from '../../estimators/hettmansperger-randles';
import { REPLICATE_PRECISION } from '../../estimators/iteration';
import { Polar } from '../../estimators/polar';
import { weightsNamed } from '../../inference/model/keys';
import { membersOf } from '../../numeric/labels';
import type { Sample } from '../../numeric/sample';
import { scaled, unitVector, zeros } from '../../numeric/vector';
import type { ComputedTest, Test, TestData } from '../framework/test';
import { diagonalLawFails, isDiagonal, LEAST_DIAGONAL_ROWS, refuseTooManyColumns } from '../shared/diagonal-safeguard';
import { farTest } from '../shared/far-null';
import { gaussianSamples, passCost } from '../shared/null-models';
import { fittedPolar, robustPolar } from '../shared/robust-frame';
import { assessGroups, type GroupAssessment } from './assess';
import { labelsOf } from './grouped-rows';
import { clusteredGroups } from './clustered';
import { farGroups } from './far-null';
import {
  costOfShuffle,
  effectSizeOf,
  groupModel,
  labelStatistic,
  lawOf,
  scoreRows,
  variantOf,
  type GroupKeys,
} from './methods';
import { leastShuffledPValue, shuffledLabels } from './null-models';
import { groupSafeguards, spreadRemedy } from './safeguards';

/** With fewer rows for each column in a group, its own covariance is too rough for the χ² law. */
const ROWS_PER_COLUMN = 100;

export const groups: Test<GroupKeys, GroupAssessment> = {
  safeguards: groupSafeguards,
  leastRows: (data, keys, safeguards) =>
    isDiagonal(keys, safeguards)
      ? Math.max(LEAST_DIAGONAL_ROWS, labelsOf(data).names.length + 1)
      : data.sample.k + labelsOf(data).names.length,
  checkDesign: (data) => void (data.design?.clusters && groupModel({ ...data, labels: labelsOf(data) })),
  run,
  scenario: (effect, k) => ({
    keys: {},
    population: { k, groups: [{ center: zeros(k) }, { center: scaled(unitVector(k, 0), effect) }] },
  }),
};

function run(data: TestData, keys: GroupKeys, safeguards: readonly string[]): ComputedTest<GroupAssessment> {
  const { sample } = data;
  const { n, k } = sample;
  const labels = labelsOf(data);
  const members = membersOf(labels);
  const sizes = members.map(({ length }) => length);
  weightsNamed([labels], keys.weights);
  if (data.design?.clusters) return clusteredGroups({ ...data, labels }, keys);
  const far = safeguards.includes('far-null') ? farGroups(sample, labels) : undefined;
  const byRow = safeguards.includes('unequal-spreads') && spreadRemedy(sizes, k, keys) === 'sandwich';
  if (byRow && !far) return { ...clusteredGroups({ ...data, labels }, keys), leastPValue: leastShuffledPValue(sizes) };
  const variant = variantOf(keys, byRow ? [] : safeguards);
  if (variant !== 'diagonal') refuseTooManyColumns(data);
  const scored = scoreRows(sample, keys, variant, () => robustPolar(data));
  const observe = labelStatistic(scored, sizes);
  const statistic = observe(labels.codes);
  const refit = (drawn: Sample): number => {
    const pooled = (): Polar => new Polar(drawn, hettmanspergerRandles(drawn, { tolerance: REPLICATE_PRECISION }));
    return labelStatistic(scoreRows(drawn, keys, variant, pooled), sizes)(labels.codes);
  };
  const effectSize = (): number => effectSizeOf(scored, sizes, labels.codes);
  return {
    statistic,
    law: lawOf(scored, n, sizes.length),
    lawFails: () =>
      variant === 'diagonal'
        ? diagonalLawFails(sample)
        : variant === 'weighted' && Math.min(...sizes) < ROWS_PER_COLUMN * k,
    nulls: {
      resampled: shuffledLabels(labels.codes, costOfShuffle(scored, sizes.length), observe, variant !== 'weighted'),
      simulated: gaussianSamples(sample, passCost(sample, 20), refit),
    },
    n,
    leastPValue: variant === 'pillai' ? undefined : leastShuffledPValue(sizes),
    symbol: variant === 'pillai' ? 'V' : 'Q',
    effectSize,
    ...(far && farTest(far, keys.alpha)),
    nullDistances: () => fittedPolar(data).distances,
    assess: (significance) =>
      assessGroups(
        { ...data, labels },
        keys,
        { grouped: { ...scored, members }, effectSize: effectSize(), far },
        significance,
      ),
  };
}
