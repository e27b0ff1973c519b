import { checkpoint } from '../../common/monitor';
import { rejects, type Calibration } from '../calibration/replicates';
import type { CommonKeys, Hypothesis, TestData, ComputedTest } from '../hypotheses/framework/hypothesis';
import { checkDesign, computeTest } from '../hypotheses/framework/compute-test';
import { attempt } from '../numeric/failure';
import { Memo } from '../numeric/memo';
import { Random, streams } from '../numeric/random';
import type { Sampler } from './population';

/** A test, and the samples of each size that it would meet. */
export interface Experiment {
  hypothesis: Hypothesis;
  keys: CommonKeys;
  /** Its seed gives both the samples and their replicates. */
  calibration: Calibration;
  sampler(n: number): Sampler;
}

export function drawData(sampler: Sampler, random: Random): TestData {
  return { sample: sampler.draw(random), columns: sampler.columns, labels: sampler.labels, fits: new Memo() };
}

export function testOn({ hypothesis, keys }: Experiment, data: TestData): ComputedTest {
  checkpoint();
  checkDesign(hypothesis, data, keys);
  return computeTest(hypothesis, data, keys);
}

/** For each sample by its index: 1 if the test rejects, 0 if not, and NaN if its estimator fails. */
export function rejectionTask(experiment: Experiment, n: number): (index: number) => number {
  const { keys, calibration } = experiment;
  const sampler = experiment.sampler(n);
  return (index) => {
    const random = new Random(calibration.seed, streams.population, index);
    const data = drawData(sampler, random);
    const seed = random.bits() >>> 0;
    return Number(attempt(() => rejects(testOn(experiment, data), keys.alpha, { ...calibration, seed })));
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
    testOn(experiment, drawData(experiment.sampler(n), new Random(experiment.calibration.seed, streams.population)));
  const power = made.reduce((total, decision) => total + decision, 0) / Math.max(1, made.length);
  const standardError = Math.sqrt((power * (1 - power)) / Math.max(1, made.length));
  return { n, power, standardError, samples: made.length, failed: decisions.length - made.length };
}
