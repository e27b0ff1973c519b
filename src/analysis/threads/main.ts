import { workerData } from 'node:worker_threads';
import { doNext, type WorkQueue } from './work-queue';
import { taskOf, type TaskSpec } from './task';

const { spec, queue } = workerData as { spec: TaskSpec; queue: WorkQueue };
const task = taskOf(spec);
while (doNext(queue, task));
