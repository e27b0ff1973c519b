import { replicator } from '../../engine/calibration/replicates';
import type { TestData } from '../../engine/tests/framework/test';
import { Memo } from '../../engine/numeric/memo';
import { rejectionTask } from '../../engine/planning/experiment';
import { experimentOf } from '../plans/experiment';
import { parseRequest } from '../request';
import type { AnalysisKeys, Population } from '../types';

/** Work that gives one number for each index, whichever thread does it. */
export type Task = (index: number) => number;

/** A task as plain data, from which another thread builds it again. */
export type TaskSpec =
  | {
      kind: 'replicates';
      analysis: AnalysisKeys;
      data: Omit<TestData, 'fits'> & { fits: undefined };
      safeguards: string[];
      method: 'resampled' | 'simulated';
    }
  | { kind: 'power'; analysis: AnalysisKeys; population: Population; n: number };

export function taskOf(spec: TaskSpec): Task {
  const request = parseRequest(spec.analysis);
  if (spec.kind === 'power') return rejectionTask(experimentOf(request, spec.population), spec.n);
  const { nulls } = request.hypothesis.run({ ...spec.data, fits: new Memo() }, request.keys, spec.safeguards);
  return replicator(nulls[spec.method], request.keys.seed);
}
