import { count } from '../../common/words';
import { powerFrom, rejectionTask, type Power } from '../../engine/planning/experiment';
import type { Request } from '../request';
import { shareWork, type RunOptions } from '../threads/share';
import type { Population } from '../types';
import { experimentOf } from './experiment';

/** Runs the real test on `samples` samples of n rows. */
export function simulatePower(
  request: Request,
  population: Population,
  n: number,
  samples: number,
  options: RunOptions,
): Power {
  const experiment = experimentOf(request, population);
  const job = { kind: 'power', analysis: request.given, population, n } as const;
  const stage = `Simulating ${count(samples)} samples of ${count(n)} rows`;
  return powerFrom(experiment, n, shareWork(rejectionTask(experiment, n), samples, job, stage, options));
}
