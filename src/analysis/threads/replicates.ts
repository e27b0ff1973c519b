import type { Calibration } from '../../engine/calibration/observation';
import { runningLoops } from '../../engine/inference/replicates';
import type { TestData, Significance } from '../../engine/tests/framework/test';
import type { Request } from '../request';
import { shareWork, type RunOptions } from './share';
import type { ReplicateSpec } from './task';

/** A test whose replicates are to be drawn. */
export interface ReplicatedTest {
  request: Request;
  data: TestData;
  /** The safeguards behind it. */
  acting: { name: string }[];
  calibration: Calibration;
  /** Present where the replicates are those of its follow-up tests. */
  significance?: Significance;
}

/** Runs `work`, and shares each of its long replicate loops with other threads. */
export function withReplicateThreads<T>(test: ReplicatedTest, stage: string, options: RunOptions, work: () => T): T {
  const { sample, columns, labels, design } = test.data;
  const spec: ReplicateSpec = {
    kind: 'replicates',
    analysis: test.request.given,
    data: { sample, columns, labels, design },
    safeguards: test.acting.map(({ name }) => name),
    calibration: test.calibration,
    significance: test.significance,
    earlier: [],
  };
  return runningLoops(({ draw, count, width }) => {
    const drawn = shareWork(draw, count, spec, stage, options, width);
    spec.earlier.push(drawn);
    return drawn;
  }, work);
}
