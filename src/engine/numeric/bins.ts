import { checkpoint } from '../../common/monitor';
import { runJob, type Job } from '../../common/parallel';
import { doublesBeside, SHARED_NUMBERS } from '../../common/shared-memory';
import { startKernel } from '../../common/webassembly';
import { bytes } from './kernel/bins.wasm';
import { median, typicalDeviation } from './quantiles';
import { columnOf, columnsOf, thinned, type Sample } from './sample';
import { tallyOf, type Tally } from './tally';
import { times } from './vector';

interface Kernel {
  addToBins(bins: number, rows: number, columns: number, count: number, k: number, side: number, bits: number): void;
}

/** Bins reach this many powers of two beyond a column's typical distance from its middle. */
const OCTAVES = 16;
const BLOCK_NUMBERS = 2 ** 13;
/** Each part of a large sample has bins of its own, so the parts are few. */
const PARTS = 4;

/** A tally of each column. Many rows are binned in one pass, since sorting them would cost as much as the test. */
export function columnTallies(sample: Sample, mayBin: boolean): Tally[] {
  const { n, k } = sample;
  if (!mayBin || n <= Math.max(2000, 200000 / (k * k))) return times(k, (j) => tallyOf(columnOf(sample, j)));
  return binnedTallies(sample);
}

/**
 * Each bin stands at the mean of its rows. Bins widen in proportion to their distance from the middle, and narrow
 * as the rows grow, which keeps an estimate from a smooth score within about a tenth of its standard error.
 */
export function binnedTallies(sample: Sample): Tally[] {
  const { values, n, k } = sample;
  const bits = Math.min(8, Math.max(5, Math.round(Math.log2(n) / 3)));
  const side = OCTAVES << bits;
  const columnSize = 2 * (2 * side + 1);
  const scales = columnsOf(thinned(sample, 501)).map((glimpse) => {
    const middle = median(glimpse);
    return [middle, 1 / (typicalDeviation(glimpse, middle) || 1)];
  });
  const [parts, size] = [n * k < SHARED_NUMBERS ? 1 : PARTS, k * columnSize];
  const bins = doublesBeside(values, parts * size);
  runJob(binJob, { values, n, k, scales: scales.flat(), bits, side, parts, bins }, parts);
  for (let part = 1; part < parts; part++) for (let at = 0; at < size; at++) bins[at] += bins[part * size + at];
  return scales.map(([middle], j) => filledBins(bins.subarray(j * columnSize, (j + 1) * columnSize), middle, n));
}

interface Binning extends Sample {
  /** Each column's middle, and the inverse of its unit. */
  scales: number[];
  bits: number;
  side: number;
  parts: number;
  /** Those of one part after another. */
  bins: Float64Array;
}

export const binJob: Job<Binning> = {
  name: 'bin rows',
  run({ values, n, k, scales, bits, side, parts, bins }, part) {
    const [size, blockRows] = [bins.length / parts, Math.ceil(BLOCK_NUMBERS / k)];
    const { exports: kernel, buffer } = startKernel<Kernel>(bytes, 8 * (k * (2 + blockRows) + size));
    const columns = new Float64Array(buffer, 0, 2 * k);
    const rows = new Float64Array(buffer, 16 * k, blockRows * k);
    const own = new Float64Array(buffer, 8 * k * (2 + blockRows), size);
    columns.set(scales);
    const end = Math.floor((n * (part + 1)) / parts);
    for (let first = Math.floor((n * part) / parts); first < end; first += blockRows) {
      checkpoint();
      const count = Math.min(blockRows, end - first);
      rows.set(values.subarray(first * k, (first + count) * k));
      kernel.addToBins(own.byteOffset, rows.byteOffset, columns.byteOffset, count, k, side, bits);
    }
    return () => bins.set(own, part * size);
  },
};

function filledBins(bins: Float64Array, middle: number, n: number): Tally {
  const values: number[] = [];
  const counts: number[] = [];
  for (let at = 0; at < bins.length; at += 2) {
    if (bins[at] === 0) continue;
    values.push(middle + bins[at + 1] / bins[at]);
    counts.push(bins[at]);
  }
  return { values: new Float64Array(values), counts: new Float64Array(counts), n };
}
