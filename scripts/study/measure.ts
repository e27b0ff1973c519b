import { questionNamed } from '../../src/analysis/catalog';
import { experimentOf } from '../../src/analysis/plans/experiment';
import { isRanked, parseRequest } from '../../src/analysis/request';
import type { AnalysisKeys, Population } from '../../src/analysis/types';
import type { Note } from '../../src/common/note';
import type { Calibration, Observation } from '../../src/engine/calibration/observation';
import { chooseCalibration } from '../../src/engine/inference/budget';
import { drawReplicates, replicatePValue } from '../../src/engine/inference/replicates';
import { attempt } from '../../src/engine/numeric/failure';
import { Random, streams } from '../../src/engine/numeric/random';
import type { Sample } from '../../src/engine/numeric/sample';
import { drawData, powerFrom, rejectionTask, testOn, type Experiment } from '../../src/engine/planning/experiment';
import { largeSampleSignificance } from '../../src/engine/tests/framework/compute-test';
import { guardedTest } from '../../src/engine/tests/framework/safeguard';
import type { Assessment, ComputedTest, Significance, TestData } from '../../src/engine/tests/framework/test';
import { tellNote } from '../../src/questions/shared/notes';

export const SAMPLES = 2000;
export const SECOND_LOOK_SAMPLES = 10000;
export const REPLICATES = 99;
/** The defaults of an analysis, which are not those of a plan. */
export const AS_FOR_USERS: AnalysisKeys = { pValue: 'auto', safeguard: true };

/** Gives the value of a named cell. One that is yet to be computed gives NaN. */
export type Cell = (name: string, compute: () => number | Promise<number>) => number;

let mostSamples = Infinity;

/** Makes every figure rougher and quicker, for a trial run. */
export function limitSamples(most: number): void {
  mostSamples = most;
}

export function samplesFor(wanted: number): number {
  return Math.min(wanted, mostSamples);
}

export interface Design {
  analysis: AnalysisKeys;
  population: Population;
  n: number;
  /** Changes a drawn sample in place, for data that no population describes. */
  spoil?(sample: Sample, random: Random): void;
}

/** With `pValue: 'auto'` it chooses as a user's analysis would, and then draws no more than `REPLICATES`. */
function experimentFor({ analysis, population, n, spoil }: Design): Experiment {
  // Each size has its own seed, so that a small sample is not the start of a larger one.
  const request = parseRequest({ replicates: REPLICATES, seed: n, ...analysis });
  const experiment = experimentOf(request, population);
  const sampler: Experiment['sampler'] = (rows) => {
    const clean = experiment.sampler(rows);
    const draw = (random: Random): Sample => {
      const sample = clean.draw(random);
      spoil?.(sample, random);
      return sample;
    };
    return { ...clean, draw };
  };
  if (analysis.pValue !== 'auto') return { ...experiment, sampler };
  const calibrate = (observed: Observation): Calibration => {
    const asForUsers = chooseCalibration(observed, { ...request.keys, replicates: 1999 }, isRanked(request));
    return { ...asForUsers, replicates: Math.min(asForUsers.replicates, request.keys.replicates) };
  };
  return { ...experiment, sampler, calibrate };
}

export function rejectionRate(design: Design, keys: AnalysisKeys, samples = SAMPLES): number {
  const experiment = experimentFor({ ...design, analysis: { ...design.analysis, ...keys } });
  const task = rejectionTask(experiment, design.n);
  return powerFrom(
    experiment,
    design.n,
    new Float64Array(samplesFor(samples)).map((_, index) => task(index)),
  ).power;
}

/** The mean of `judge` over many samples, less those in which an estimator fails. */
export function meanOverSamples(
  design: Design,
  judge: (data: TestData, experiment: Experiment, index: number) => number,
  samples = SAMPLES,
): number {
  const experiment = experimentFor(design);
  const sampler = experiment.sampler(design.n);
  const values = new Float64Array(samplesFor(samples))
    .map((_, index) => {
      const data = drawData(sampler, new Random(design.n, streams.population, index));
      return attempt(() => judge(data, experiment, index)) ?? NaN;
    })
    .filter((value) => !Number.isNaN(value));
  return values.reduce((total, value) => total + value / values.length, 0);
}

type Noted = Assessment<AnalysisKeys> & { notes: Note[] };

function noted({ analysis }: Design, computed: ComputedTest, significance: Significance): Noted {
  const assessment = computed.assess(significance) as Assessment<AnalysisKeys>;
  const { notes } = questionNamed(analysis.test);
  return { ...assessment, notes: assessment.findings.map((finding) => tellNote(finding, notes)) };
}

/** The mean of `judge` over the assessments of many samples, as they stand before any resampling. */
export function meanOver(design: Design, judge: (assessment: Noted) => number): number {
  return meanOverSamples(design, (data, experiment) => {
    const computed = testOn(experiment, data);
    const significance = largeSampleSignificance(computed, experiment.keys.alpha);
    return judge(
      noted(design, computed, { ...significance, calibration: { ...significance.calibration, method: 'resampled' } }),
    );
  });
}

/** The mean of `judge` over full results, with safeguards and a resampled p-value. */
export function meanOverResults(
  design: Design,
  judge: (assessment: Noted, significance: Significance) => number,
  samples = SAMPLES,
): number {
  const guarded = { ...design, analysis: { ...design.analysis, safeguard: true } };
  const judgeSample = (data: TestData, experiment: Experiment, seed: number): number => {
    const computed = testOn(experiment, data);
    const drawn = drawReplicates(computed.nulls.resampled, { replicates: REPLICATES, seed });
    const { pValue } = replicatePValue(computed, drawn);
    const calibration = { method: 'resampled', replicates: REPLICATES, seed } as const;
    const significance = { calibration, pValue, drawn, rejected: pValue <= experiment.keys.alpha };
    return judge(noted(design, computed, significance), significance);
  };
  return meanOverSamples(guarded, judgeSample, samples);
}

/** How often a safeguard replaces the paper's statistic. */
export function safeguardRate(design: Design): number {
  return meanOverSamples(design, (data, { test, keys }) => Number(guardedTest(test, data, keys).acting.length > 0));
}

export function percentage(rate: number): string {
  return (100 * rate).toFixed(1);
}

/** The lowest and the highest of some rates, which is how a page shows a grid of figures. */
export function span(rates: number[]): string {
  const [low, high] = [Math.min(...rates), Math.max(...rates)].map(percentage);
  return low === high ? low : `${low}–${high}`;
}

/** The span of each column of a grid. */
export function spans(grid: number[][]): string[] {
  return grid[0].map((_, j) => span(grid.map((rates) => rates[j])));
}
