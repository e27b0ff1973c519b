// A thread that helps: with the replicates or samples that it is started for, or else with the jobs that it is offered.
import { parentPort, workerData } from 'node:worker_threads';
import { help } from '../../common/parallel';
import { numericJobs } from '../../engine/numeric/jobs';
import type { JobOffer } from './helpers';
import { taskOf, type TaskSpec } from './task';
import { doNext, type WorkQueue } from './work-queue';

function takeOffer(offer?: JobOffer): void {
  if (!offer) return parentPort?.close();
  const job = numericJobs.find(({ name }) => name === offer.name);
  if (job) help(job, offer.input as never, offer.claims);
}

if (workerData) {
  const { spec, queue } = workerData as { spec: TaskSpec; queue: WorkQueue };
  const task = taskOf(spec);
  while (doNext(queue, task));
} else parentPort?.on('message', takeOffer);
