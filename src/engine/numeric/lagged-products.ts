import { checkpoint } from '../../common/monitor';
import { runJob, type Job } from '../../common/parallel';
import { doublesBeside } from '../../common/shared-memory';
import { PART_ROWS } from './pass';
import type { Sample } from './sample';
import { copyRows, LAG_BATCH, workspace } from './tile';

/** Keeps the memory of the partial sums small, however many lags they have. */
const MOST_PARTS = 32;

interface LaggedSums {
  now: Float64Array;
  earlier: Float64Array;
  n: number;
  k: number;
  lags: number;
  partRows: number;
  /** The sums of each part. */
  partials: Float64Array;
}

export const laggedJob: Job<LaggedSums> = {
  name: 'lagged products',
  run({ now, earlier, n, k, lags, partRows, partials }, part) {
    const { kernel, rows, laterRows, center, lagged, blockRows } = workspace(k);
    const end = Math.min(n, (part + 1) * partRows);
    const all = new Float64Array(lags * k * k);
    center.values.fill(0);
    for (let done = 0; done < lags; done += LAG_BATCH) {
      checkpoint();
      const batch = Math.min(LAG_BATCH, lags - done);
      const sums = lagged.values.subarray(0, batch * k * k).fill(0);
      for (let first = part * partRows; first < Math.min(end, n - done - 1); first += blockRows) {
        const count = Math.min(blockRows, end - first);
        const laterCount = Math.min(count + LAG_BATCH, n - first - done - 1);
        copyRows(rows, { values: earlier, n, k }, first, count);
        copyRows(laterRows, { values: now, n, k }, first + done + 1, laterCount);
        kernel.addLagged(count, laterCount, batch);
      }
      all.set(sums, done * k * k);
    }
    return () => partials.set(all, part * all.length);
  },
};

/** Σₜ nowₜ·earlier′ₜ₋ᵢ for i = 1…`lags`: one row-major k×k matrix after another. */
export function laggedProducts(now: Sample, earlier: Sample, lags: number): Float64Array {
  const { n, k } = now;
  const size = lags * k * k;
  const partRows = Math.max(PART_ROWS, Math.ceil(n / MOST_PARTS));
  const parts = Math.max(1, Math.ceil(n / partRows));
  const partials = doublesBeside(now.values, parts * size);
  runJob(laggedJob, { now: now.values, earlier: earlier.values, n, k, lags, partRows, partials }, parts);
  for (let at = size; at < parts * size; at++) partials[at % size] += partials[at];
  return parts === 1 ? partials : partials.slice(0, size);
}
