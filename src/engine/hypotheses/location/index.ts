import { chiSquareLaw, fLaw } from '../../calibration/law';
import type { NullModel } from '../../calibration/replicates';
import { REPLICATE_PRECISION } from '../../estimators/iteration';
import { drawSigns, flipRows } from '../../numeric/draws';
import { EstimatorFailure } from '../../numeric/failure';
import { flippedSquares } from '../../numeric/flipped-sums';
import { distancesIn } from '../../numeric/frame';
import { Memo } from '../../numeric/memo';
import { centered, emptySample, pickRows, type Sample } from '../../numeric/sample';
import { scaled, unitVector, zeros } from '../../numeric/vector';
import type { Hypothesis, TestData, ComputedTest } from '../framework/hypothesis';
import { gaussianSamples, passCost } from '../shared/null-models';
import { descriptor } from './descriptor';
import { explainLocation } from './explain';
import { locationStatistic, type LocationKeys, type LocationStatistic } from './statistic';
import { locationSuggestions } from './suggestions';

export const location: Hypothesis<LocationKeys> = {
  descriptor,
  leastRows: ({ sample }) => sample.k + 1,
  run,
  suggestions: locationSuggestions,
  scenario: (effect, k) => ({ keys: {}, population: { k, center: scaled(unitVector(k, 0), effect) } }),
};

function run(data: TestData, keys: LocationKeys): ComputedTest {
  const { k } = data.sample;
  const center = keys.center ?? zeros(k);
  const ranked = keys.method === 'rank';
  const sample = ranked ? awayFrom(center, data.sample) : data.sample;
  const { n } = sample;
  const observed = locationStatistic(sample, center, keys, data.fits);

  const refit = (drawn: Sample): number =>
    locationStatistic(drawn, zeros(k), keys, new Memo(), REPLICATE_PRECISION).statistic;
  const paired = ranked && keys.model !== 'elliptical' && keys.unmixing === 'tyler-duembgen' && k > 1;
  const refitCost = passCost(sample, 15 + (paired ? 6 * n : 0)) + 40 * n * k;
  return {
    statistic: observed.statistic,
    law: ranked ? chiSquareLaw(k) : fLaw(k, n - k, (square) => (square * (n - k)) / (k * (n - 1))),
    nulls: {
      resampled: paired ? refittedFlips(sample, center, refitCost, refit) : signFlips(sample, observed),
      simulated: gaussianSamples(sample, refitCost, refit),
    },
    n,
    symbol: ranked ? 'Q' : 'T²',
    nullDistances: () => distancesIn(sample, observed.frame()),
    explain: () => explainLocation(data, keys, observed, data.sample.n - n),
  };
}

/** The sample without the rows that equal the centre. */
function awayFrom(center: number[], sample: Sample): Sample {
  const { values, n, k } = sample;
  const away = new Int32Array(n);
  let count = 0;
  for (let i = 0; i < n; i++) {
    let j = 0;
    while (j < k && values[i * k + j] === center[j]) j++;
    if (j < k) away[count++] = i;
  }
  if (count <= k) throw new EstimatorFailure(`Too few rows lie away from the center: ${count} of ${n}.`);
  return count === n ? sample : pickRows(sample, away.subarray(0, count));
}

function signFlips({ n, k }: Sample, observed: LocationStatistic): NullModel {
  return {
    noun: 'sign flips',
    exactUnder: 'symmetry',
    cost: 300 + 0.7 * n * k,
    prepare: () => {
      const squares = flippedSquares(observed.terms());
      return (random) => observed.fromSquares(squares(random));
    },
  };
}

/** Dümbgen's shape changes when a row is flipped, so it is fitted again each time. */
function refittedFlips(sample: Sample, center: number[], cost: number, refit: (drawn: Sample) => number): NullModel {
  return {
    noun: 'sign flips',
    exactUnder: 'symmetry',
    cost,
    prepare: () => {
      const [rows, flipped, signs] = [
        centered(sample, center),
        emptySample(sample.n, sample.k),
        new Float64Array(sample.n),
      ];
      return (random) => refit(flipRows(rows, drawSigns(signs, random), flipped));
    },
  };
}
