import type { Job } from '../../common/parallel';
import { binJob } from './bins';
import { laggedJob } from './lagged-products';
import { passJob } from './pass';
import { rankColumnJob } from './signed-ranks';

/** The engine's work that a helper thread can share. */
export const numericJobs: Job<never>[] = [passJob, laggedJob, rankColumnJob, binJob];
