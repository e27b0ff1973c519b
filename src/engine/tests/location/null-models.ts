import type { NullModel, Observation } from '../../calibration/observation';
import { REPLICATE_PRECISION } from '../../estimators/iteration';
import { drawSigns, flipRows } from '../../numeric/draws';
import { flippedSquares } from '../../numeric/flipped-sums';
import { Memo } from '../../numeric/memo';
import { centered, emptySample, type Sample } from '../../numeric/sample';
import { zeros } from '../../numeric/vector';
import { gaussianSamples, passCost } from '../shared/null-models';
import { fitLocation, type LocationFit, type LocationKeys } from './methods';

export const FLIPS = { draws: 'sign-flips', exactUnder: 'symmetry' } as const;

export function locationNulls(
  sample: Sample,
  center: number[],
  keys: LocationKeys,
  observed: LocationFit,
): Observation['nulls'] {
  const { n, k } = sample;
  const refit = (drawn: Sample): number =>
    fitLocation(drawn, zeros(k), keys, new Memo(), REPLICATE_PRECISION).statistic;
  const paired = keys.method === 'rank' && keys.model !== 'elliptical' && keys.unmixing === 'tyler-duembgen' && k > 1;
  const refitCost = passCost(sample, 15 + (paired ? 6 * n : 0)) + 40 * n * k;
  return {
    resampled: paired ? refittedFlips(sample, center, refitCost, refit) : signFlips(sample, observed),
    simulated: gaussianSamples(sample, refitCost, refit),
  };
}

function signFlips({ n, k }: Sample, observed: LocationFit): NullModel {
  return {
    ...FLIPS,
    cost: 300 + 0.7 * n * Math.min(n, k),
    prepare: () => {
      const squares = flippedSquares(observed.terms());
      return (random) => observed.fromSquares(squares(random));
    },
  };
}

/** Dümbgen's shape changes when a row is flipped, so it is fitted again each time. */
function refittedFlips(sample: Sample, center: number[], cost: number, refit: (drawn: Sample) => number): NullModel {
  return {
    ...FLIPS,
    cost,
    prepare: () => {
      const rows = centered(sample, center);
      const [flipped, signs] = [emptySample(sample.n, sample.k), new Float64Array(sample.n)];
      return (random) => refit(flipRows(rows, drawSigns(signs, random), flipped));
    },
  };
}
