import { newDoubles } from '../../common/shared-memory';
import { times, type Vector } from './vector';

/** n rows of k numbers, row-major. */
export interface Sample {
  values: Float64Array;
  n: number;
  k: number;
}

/** The group of each row of a sample. */
export interface Labels {
  /** The column that holds them. */
  column: string;
  /** The distinct labels, in order of first appearance. */
  names: string[];
  /** For each row, an index into `names`. */
  codes: Int32Array;
}

export function emptySample(n: number, k: number): Sample {
  return { values: newDoubles(n * k), n, k };
}

export function rowOf({ values, k }: Sample, index: number): number[] {
  const row: number[] = [];
  for (let j = 0; j < k; j++) row.push(values[index * k + j]);
  return row;
}

export function columnOf({ values, n, k }: Sample, j: number, out: Float64Array = new Float64Array(n)): Float64Array {
  for (let i = 0; i < n; i++) out[i] = values[i * k + j];
  return out;
}

export function columnsOf(sample: Sample): Float64Array[] {
  return times(sample.k, (j) => columnOf(sample, j));
}

/** Each row less `center`. `out` may be the sample itself. */
export function centered({ values, n, k }: Sample, center: Vector, out = emptySample(n, k)): Sample {
  for (let i = 0; i < n; i++) for (let j = 0; j < k; j++) out.values[i * k + j] = values[i * k + j] - center[j];
  return out;
}

/** Multiplies each row by its factor, in place. */
export function scaleRows(sample: Sample, factors: Float64Array): Sample {
  const { values, n, k } = sample;
  for (let i = 0; i < n; i++) for (let j = 0; j < k; j++) values[i * k + j] *= factors[i];
  return sample;
}

/** Rows `from` up to `to`, sharing the sample's memory. */
export function sliceRows({ values, k }: Sample, from: number, to: number): Sample {
  return { values: values.subarray(from * k, to * k), n: to - from, k };
}

export function pickRows(
  { values, k }: Sample,
  indices: ArrayLike<number>,
  out = emptySample(indices.length, k),
): Sample {
  const picked = out.values;
  for (let i = 0, at = 0; i < indices.length; i++) {
    for (let from = indices[i] * k, end = from + k; from < end; from++) picked[at++] = values[from];
  }
  return out;
}

/** What `measure` gives for each group's rows. The groups take turns in one buffer, so it must not keep them. */
export function ofEachGroup<T>(sample: Sample, members: Int32Array[], measure: (rows: Sample) => T): T[] {
  const buffer = emptySample(
    members.reduce((most, { length }) => Math.max(most, length), 0),
    sample.k,
  );
  return members.map((rows) => measure(pickRows(sample, rows, sliceRows(buffer, 0, rows.length))));
}

/** At most `most` indices below n, one from each equal stretch. The golden ratio keeps them out of step with cycles. */
export function spacedIndices(n: number, most: number): Int32Array {
  const indices = new Int32Array(Math.min(n, most));
  for (let i = 0; i < indices.length; i++) {
    const [from, to] = [Math.floor((i * n) / indices.length), Math.floor(((i + 1) * n) / indices.length)];
    indices[i] = from + Math.floor(((i * 0.6180339887498949) % 1) * (to - from));
  }
  return indices;
}

export function thinned(sample: Sample, most: number): Sample {
  return sample.n <= most ? sample : pickRows(sample, spacedIndices(sample.n, most));
}
