import { experimentOf } from '../../src/analysis/plans/experiment';
import { parseRequest } from '../../src/analysis/request';
import type { AnalysisKeys, Population } from '../../src/analysis/types';
import type { Explanation } from '../../src/engine/hypotheses/framework/hypothesis';
import { attempt } from '../../src/engine/numeric/failure';
import { Random, streams } from '../../src/engine/numeric/random';
import type { Sample } from '../../src/engine/numeric/sample';
import { drawData, powerFrom, rejectionTask, testOn, type Experiment } from '../../src/engine/planning/experiment';

export const SAMPLES = 2000;
export const SECOND_LOOK_SAMPLES = 10000;
export const REPLICATES = 99;

/** Gives the value of a named cell. One that is yet to be computed gives NaN. */
export type Cell = (name: string, compute: () => number) => number;

export interface Design {
  analysis: AnalysisKeys;
  population: Population;
  n: number;
  /** Changes a drawn sample in place, for data that no population describes. */
  spoil?(sample: Sample): void;
}

function experimentFor({ analysis, population, n, spoil }: Design): Experiment {
  // Each size has its own seed, so that a small sample is not the start of a larger one.
  const experiment = experimentOf(parseRequest({ replicates: REPLICATES, seed: n, ...analysis }), population);
  const sampler: Experiment['sampler'] = (rows) => {
    const clean = experiment.sampler(rows);
    const draw = (random: Random): Sample => {
      const sample = clean.draw(random);
      spoil?.(sample);
      return sample;
    };
    return { ...clean, draw };
  };
  return { ...experiment, sampler };
}

export function rejectionRate(design: Design, keys: AnalysisKeys, samples = SAMPLES): number {
  const experiment = experimentFor({ ...design, analysis: { ...design.analysis, ...keys } });
  const task = rejectionTask(experiment, design.n);
  return powerFrom(
    experiment,
    design.n,
    new Float64Array(samples).map((_, index) => task(index)),
  ).power;
}

/** The mean of `judge` over the explanations of many samples, as a default analysis would give them. */
export function meanOver(design: Design, judge: (explanation: Explanation) => number): number {
  const experiment = experimentFor(design);
  const sampler = experiment.sampler(design.n);
  const values = new Float64Array(SAMPLES)
    .map((_, index) => {
      const data = drawData(sampler, new Random(design.n, streams.population, index));
      return (
        attempt(() => judge(testOn(experiment, data).explain({ method: 'resampled', replicates: 1, seed: 1 }))) ?? NaN
      );
    })
    .filter((value) => !Number.isNaN(value));
  return values.reduce((total, value) => total + value / values.length, 0);
}

export function percentage(rate: number): string {
  return (100 * rate).toFixed(1);
}
