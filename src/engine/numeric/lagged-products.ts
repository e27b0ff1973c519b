import { Matrix } from 'ml-matrix';
import { checkpoint } from '../../common/monitor';
import { runJob, type Job } from '../../common/parallel';
import { doublesBeside } from '../../common/shared-memory';
import { momentsIn, plainFrame } from './frame';
import { PART_ROWS } from './pass';
import { emptySample, sliceRows, type Sample } from './sample';
import { copyRows, LAG_BATCH, workspace } from './tile';
import { added, zeros } from './vector';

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

const BATCH = 1024;

/** Σ v and Σ vv′ for v = vec(xy′), row-major, over the paired rows of two samples. */
export function productMoments(x: Sample, y: Sample): { sum: number[]; scatter: Matrix } {
  const { n, k } = x;
  const batch = emptySample(Math.min(n, BATCH), k * k);
  const frame = plainFrame(k * k);
  const scatter = new Matrix(k * k, k * k);
  let sum = zeros(k * k);
  for (let first = 0; first < n; first += BATCH) {
    const count = Math.min(BATCH, n - first);
    for (let i = first, at = 0; i < first + count; i++) {
      for (let a = 0; a < k; a++)
        for (let b = 0; b < k; b++) batch.values[at++] = x.values[i * k + a] * y.values[i * k + b];
    }
    const moments = momentsIn(sliceRows(batch, 0, count), frame);
    sum = added(sum, moments.sum);
    scatter.add(moments.scatter);
  }
  return { sum, scatter };
}
