// One bundle is both a panel's worker and the threads that help it, so that the extension holds the engine once.
import { workerData } from 'node:worker_threads';
import { startThreadsFrom } from '../../analysis/threads/helpers';
import { jobs } from './jobs';
import { serve } from './serve';

// Only a panel's worker is started with the flag that cancels it.
if (workerData instanceof Int32Array) {
  startThreadsFrom(__filename);
  serve(jobs);
} else void import('../../analysis/threads/main');
