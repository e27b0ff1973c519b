import { Matrix } from 'ml-matrix';
import { momentsIn, plainFrame } from './frame';
import { emptySample, sliceRows, type Sample } from './sample';
import { added, zeros } from './vector';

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
