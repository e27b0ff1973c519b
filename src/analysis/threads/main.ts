import { workerData } from 'node:worker_threads';
import { doNext, type Board } from './board';
import { taskOf, type Job } from './job';

const { job, board } = workerData as { job: Job; board: Board };
const task = taskOf(job);
while (doNext(board, task));
