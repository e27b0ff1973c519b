// A thread that helps: with the replicates or samples that it is started for, or else with the jobs that it is offered.
import { parentPort, workerData } from 'node:worker_threads';
import { help } from '../../common/parallel';
import { numericJobs } from '../../engine/numeric/jobs';
import { readerJobs } from '../../table/rows/scan-ahead';
import { collectGarbage } from './garbage';
import type { JobOffer } from './helpers';
import type { TaskSpec } from './task';
import type { WorkQueue } from './work-queue';

function takeOffer(offer?: JobOffer | 'collect'): void {
  if (!offer) return parentPort?.close();
  if (offer === 'collect') return collectGarbage();
  const job = [...readerJobs, ...numericJobs].find(({ name }) => name === offer.name);
  if (job) help<never>(job, offer.input as never, offer.claims);
}

async function takeTasks({ spec, queue }: { spec: TaskSpec; queue: WorkQueue }): Promise<void> {
  // Jobs need none of the tests, which are slow to load.
  (await import('./task')).helpWith(spec, queue);
}

if (workerData) void takeTasks(workerData as Parameters<typeof takeTasks>[0]);
else parentPort?.on('message', takeOffer);
