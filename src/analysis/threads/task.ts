import { Cancelled } from '../../common/monitor';
import type { Calibration } from '../../engine/calibration/observation';
import { drawReplicates, runningLoops, type LoopRunner } from '../../engine/inference/replicates';
import { Memo } from '../../engine/numeric/memo';
import { rejectionTask } from '../../engine/planning/experiment';
import type { Significance, TestData } from '../../engine/tests/framework/test';
import { experimentOf } from '../plans/experiment';
import { parseRequest } from '../request';
import type { AnalysisKeys, Population } from '../types';
import { doNext, reproduces, type Task, type WorkQueue } from './work-queue';

/** A loop of replicates as plain data. A function cannot cross threads, so a helper runs the test again until it meets the loop. */
export interface ReplicateSpec {
  kind: 'replicates';
  analysis: AnalysisKeys;
  data: Omit<TestData, 'fits'>;
  safeguards: string[];
  calibration: Calibration;
  significance?: Significance;
  /** What the loops before this one gave. */
  earlier: Float64Array[];
}

/** A task as plain data, from which another thread builds it again. */
export type TaskSpec =
  ReplicateSpec | { kind: 'power'; analysis: AnalysisKeys; population: Population; n: number; asRun: boolean };

/** A helper's side: it builds the task again, and does what is left of it. */
export function helpWith(spec: TaskSpec, queue: WorkQueue): void {
  const request = parseRequest(spec.analysis);
  if (spec.kind === 'power')
    return doRest(queue, rejectionTask(experimentOf(request, spec.population, spec.asRun), spec.n));
  const { data, safeguards, calibration, significance, earlier } = spec;
  const computed = request.question.test.run({ ...data, fits: new Memo() }, request.keys, safeguards);
  let met = 0;
  const join: LoopRunner = ({ draw }) => {
    if (met < earlier.length) return earlier[met++];
    if (reproduces(queue, draw)) doRest(queue, draw);
    throw new Cancelled('The helper has done its part.');
  };
  try {
    runningLoops(join, () => {
      if (significance) computed.assess(significance);
      else if (calibration.method !== 'asymptotic') drawReplicates(computed.nulls[calibration.method], calibration);
    });
  } catch (error) {
    if (!(error instanceof Cancelled)) throw error;
  }
}

function doRest(queue: WorkQueue, task: Task): void {
  while (doNext(queue, task));
}
