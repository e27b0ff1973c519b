import { InputError } from '../../../common/input-error';
import { chiSquareLaw, fLaw, type Law } from '../../calibration/law';
import { hettmanspergerRandles } from '../../estimators/hettmansperger-randles';
import { REPLICATE_PRECISION } from '../../estimators/iteration';
import { Polar } from '../../estimators/polar';
import { membersOf, type Labels, type Sample } from '../../numeric/sample';
import { scaled, unitVector, zeros } from '../../numeric/vector';
import type { CommonKeys, Hypothesis, TestData, ComputedTest } from '../framework/hypothesis';
import { gaussianSamples, passCost } from '../shared/null-models';
import { fittedPolar, robustPolar } from '../shared/robust-frame';
import { descriptor } from './descriptor';
import { explainGroups } from './explain';
import { betweenGroups, shuffledLabels, standardScores } from './statistic';
import { groupSuggestions } from './suggestions';

export const groups: Hypothesis = {
  descriptor,
  leastRows: (data) => data.sample.k + labelsOf(data).names.length,
  run,
  suggestions: groupSuggestions,
  scenario: (effect, k) => ({
    keys: {},
    population: { k, groups: [{ center: zeros(k) }, { center: scaled(unitVector(k, 0), effect) }] },
  }),
};

function labelsOf({ labels }: TestData): Labels {
  if (!labels) throw new InputError('Comparing groups needs a label for each row.', { key: 'by' });
  return labels;
}

function run(data: TestData, keys: CommonKeys): ComputedTest {
  const { sample } = data;
  const { n, k } = sample;
  const labels = labelsOf(data);
  const members = membersOf(labels);
  const sizes = members.map(({ length }) => length);
  const pillai = keys.method === 'pillai';
  const statisticOf = (scores: Sample): ((codes: Int32Array) => number) => {
    const between = betweenGroups(scores, sizes);
    return pillai ? (codes) => between(codes) / n : between;
  };
  const scores = standardScores(sample, keys, () => robustPolar(data));
  const observe = statisticOf(scores);
  const refit = (drawn: Sample): number => {
    const pooled = (): Polar => new Polar(drawn, hettmanspergerRandles(drawn, { tolerance: REPLICATE_PRECISION }));
    return statisticOf(standardScores(drawn, keys, pooled))(labels.codes);
  };
  const law = (rows: number, groupCount: number): Law =>
    pillai ? pillaiLaw(rows, k, groupCount) : chiSquareLaw(k * (groupCount - 1));
  return {
    statistic: observe(labels.codes),
    law: law(n, sizes.length),
    nulls: {
      resampled: shuffledLabels(labels.codes, k, observe),
      simulated: gaussianSamples(sample, passCost(sample, 20), refit),
    },
    n,
    symbol: pillai ? 'V' : 'Q',
    nullDistances: () => fittedPolar(data).distances,
    explain: ({ calibration }) =>
      explainGroups({ ...data, labels }, keys, {
        members,
        scores,
        calibration,
        pairPValue: (q, rows) => law(rows, 2).pValue(pillai ? q / rows : q),
      }),
  };
}

function pillaiLaw(n: number, k: number, groupCount: number): Law {
  const s = Math.min(k, groupCount - 1);
  const [df1, df2] = [k * (groupCount - 1), s * (n - groupCount - k + s)];
  return fLaw(df1, df2, (trace) => ((df2 / df1) * trace) / Math.max(0, s - trace));
}
