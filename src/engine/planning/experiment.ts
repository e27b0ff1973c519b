import { checkpoint } from '../../common/monitor';
import type { Calibration, Observation } from '../calibration/observation';
import { rejects } from '../inference/replicates';
import { attempt, Refusal } from '../numeric/failure';
import { Memo } from '../numeric/memo';
import { Random, streams } from '../numeric/random';
import { computeTest } from '../tests/framework/compute-test';
import { times } from '../numeric/vector';
import { guardedTest } from '../tests/framework/safeguard';
import type { CommonKeys, Test, TestData, ComputedTest } from '../tests/framework/test';
import type { Sampler } from './population';

const SIZE_TRIALS = 5;

/** A test, and the samples of each size that it would meet. */
export interface Experiment {
  test: Test;
  keys: CommonKeys;
  safeguard: boolean;
  /** It gives both the samples and their replicates. */
  seed: number;
  pValueMethod: Calibration['method'];
  calibrate(observed: Observation): Calibration;
  sampler(n: number): Sampler;
  /** The rows in each of the n units that a sample is counted in: 1, or a cluster's size. */
  rowsPerUnit: number;
  /** As in a real analysis, a sample finds nothing if its estimator fails or if it is too small for any p-value to reach alpha. */
  strict: boolean;
}

export function drawData(sampler: Sampler, random: Random): TestData {
  const sample = sampler.draw(random);
  const { columns, labels, design } = sampler;
  return { sample, columns, labels, design, fits: new Memo() };
}

export function testOn({ test, keys, safeguard }: Experiment, data: TestData): ComputedTest {
  checkpoint();
  return safeguard ? guardedTest(test, data, keys).trusted : computeTest(test, data, keys);
}

function canReject({ leastPValue = 0 }: ComputedTest, { alpha }: CommonKeys): boolean {
  return leastPValue <= alpha;
}

/** Whether some p-value can reach alpha in samples of this size. A few are tried, as ties can spoil one. */
export function isUsableSize(experiment: Experiment, n: number): boolean {
  const sampler = experiment.sampler(n);
  return times(SIZE_TRIALS, (index) => new Random(experiment.seed, streams.pilot, index)).some((random) =>
    attempt(() => canReject(testOn(experiment, drawData(sampler, random)), experiment.keys), Refusal),
  );
}

/** For each sample by its index: 1 if the test rejects, 0 if not, and NaN if its estimator fails. */
export function rejectionTask(experiment: Experiment, n: number): (index: number) => number {
  const { keys, strict } = experiment;
  const sampler = experiment.sampler(n);
  return (index) => {
    const random = new Random(experiment.seed, streams.population, index);
    const data = drawData(sampler, random);
    const seed = random.bits() >>> 0;
    const decide = (computed: ComputedTest): boolean => {
      const calibration = { ...experiment.calibrate(computed), seed };
      // A few replicates can pass a level that is out of reach, by luck.
      if ((strict || calibration.method === 'resampled') && !canReject(computed, keys)) return false;
      return rejects(computed, keys.alpha, calibration);
    };
    return Number(attempt(() => decide(testOn(experiment, data))) ?? (strict ? false : NaN));
  };
}

export interface Power {
  n: number;
  power: number;
  standardError: number;
  /** The samples that gave a result, and those in which an estimator failed. */
  samples: number;
  failed: number;
}

export function powerFrom(experiment: Experiment, n: number, decisions: Float64Array): Power {
  const made = decisions.filter((decision) => !Number.isNaN(decision));
  // When every sample fails, one more run lets the estimator say why.
  if (made.length === 0)
    testOn(experiment, drawData(experiment.sampler(n), new Random(experiment.seed, streams.population)));
  const power = made.reduce((total, decision) => total + decision, 0) / Math.max(1, made.length);
  const standardError = Math.sqrt((power * (1 - power)) / Math.max(1, made.length));
  return { n, power, standardError, samples: made.length, failed: decisions.length - made.length };
}
