import type { Note } from '../../../common/note';
import type { Polar } from '../../estimators/polar';
import { shapeOf } from '../../estimators/shape';
import { atCenterNotes } from '../diagnostics/at-center';
import { dominantScaleNotes } from '../diagnostics/dominant-scale';
import { ellipticalRowNotes } from '../diagnostics/elliptical-rows';
import type { Significance, TestData } from '../framework/test';
import { smallSampleNotes } from '../shared/small-sample';
import { manyColumnsLaw, mauchlyLaw } from './laws';
import { STANDARDIZED_METHODS, type SphericityKeys } from './statistic';

export function sphericityNotes(
  data: TestData,
  keys: SphericityKeys,
  polar: Polar,
  { statistic, n }: { statistic: number; n: number },
  evidence: Significance,
): Note[] {
  const { k } = data.sample;
  const { method } = keys;
  const closerPValue = (): number | undefined => {
    if (method === 'mauchly') return mauchlyLaw(n, k, keys).pValue(statistic);
    return method === 'rank' ? manyColumnsLaw(polar, keys)?.pValue(statistic) : undefined;
  };
  return [
    ...dominantScaleNotes(data, keys, {
      harm: 'this test rejects',
      expected: shapeOf(polar.frame.whitener).diag(),
      canStandardize: !keys.shape && STANDARDIZED_METHODS.includes(method),
    }),
    ...ellipticalRowNotes(data, keys, {
      gaussian: ['john', 'mauchly'].includes(method),
      ellipse: method !== 'sign-adjusted',
    }),
    ...smallSampleNotes(evidence, keys.alpha, closerPValue),
    ...anovaNotes(keys, k),
    ...atCenterNotes(data.sample.n - n),
  ];
}

function anovaNotes({ contrasts, shape, center, standardize }: SphericityKeys, k: number): Note[] {
  if (contrasts || shape || center || standardize || k < 3) return [];
  return [
    {
      kind: 'info',
      code: 'anova-sphericity',
      text: 'This is stricter than the sphericity of repeated-measures ANOVA, which asks only that the differences between measures have equal spreads.',
      fixes: [{ label: 'Test as in repeated-measures ANOVA', set: { contrasts: true } }],
    },
  ];
}
