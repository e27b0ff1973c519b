const SHORT_RUN = 24;
const MOST_BUCKETS = 2048;

/** Numbers with the position that each had, and their bits, which rise with a number that is not negative. */
interface Entries {
  values: Float64Array;
  words: Uint32Array;
  order: Int32Array;
}

function entries(size: number): Entries {
  const values = new Float64Array(size);
  return { values, words: new Uint32Array(values.buffer), order: new Int32Array(size) };
}

/** A most-significant-digit radix sort of absolute values, which keeps its buffers from one call to the next. */
export class MagnitudeSorter {
  private readonly sorted: Entries;
  private readonly spare: Entries;
  private readonly buckets: Uint16Array;
  private readonly ends: Int32Array[] = [];

  constructor(readonly capacity: number) {
    this.sorted = entries(capacity);
    this.spare = entries(capacity);
    this.buckets = new Uint16Array(capacity);
  }

  /** The absolute values in ascending order, and where each came from. Both last until the next call. */
  sort(numbers: Float64Array): { values: Float64Array; order: Int32Array } {
    const { values, order } = this.sorted;
    for (let i = 0; i < numbers.length; i++) {
      values[i] = Math.abs(numbers[i]);
      order[i] = i;
    }
    if (numbers.length > SHORT_RUN) this.partition(this.sorted, this.spare, 0, numbers.length, 0);
    insertionSort(values, order, numbers.length);
    return this.sorted;
  }

  /** Moves a stretch of `source` into `sorted`, in order but for runs that are short enough for insertion. */
  private partition(source: Entries, target: Entries, from: number, to: number, depth: number): void {
    const size = Math.min(MOST_BUCKETS, to - from);
    const ends = (this.ends[depth] ??= new Int32Array(MOST_BUCKETS)).fill(0, 0, size);
    if (!assignBuckets(source, this.buckets, ends, size, from, to)) return this.settle(source, from, to);
    distribute(source, target, this.buckets, ends, size, from, to);
    let unsettled = from;
    for (let bucket = 0, start = from; bucket < size; start = ends[bucket++]) {
      if (ends[bucket] - start <= SHORT_RUN) continue;
      this.settle(target, unsettled, start);
      this.partition(target, source, start, (unsettled = ends[bucket]), depth + 1);
    }
    this.settle(target, unsettled, to);
  }

  private settle(source: Entries, from: number, to: number): void {
    const { values, order } = this.sorted;
    if (source === this.sorted) return;
    for (let i = from; i < to; i++) {
      values[i] = source.values[i];
      order[i] = source.order[i];
    }
  }
}

/** Cuts the range of the bits into equal buckets, and counts each. False when all the values are equal. */
function assignBuckets(
  source: Entries,
  buckets: Uint16Array,
  counts: Int32Array,
  size: number,
  from: number,
  to: number,
): boolean {
  const { values, words } = source;
  let [least, most] = [from, from];
  for (let i = from + 1, low = values[from], high = low; i < to; i++) {
    if (values[i] < low) low = values[(least = i)];
    else if (values[i] > high) high = values[(most = i)];
  }
  if (least === most) return false;
  const [upper, lower] = [words[2 * least + 1], words[2 * least]];
  const scale = (size - 0.5) / ((words[2 * most + 1] - upper) * 2 ** 32 + (words[2 * most] - lower));
  for (let i = from; i < to; i++) {
    const bucket = (((words[2 * i + 1] - upper) * 2 ** 32 + (words[2 * i] - lower)) * scale) | 0;
    counts[(buckets[i] = bucket)]++;
  }
  return true;
}

/** Moves each entry to its bucket, and turns `counts` into the buckets' ends. */
function distribute(
  source: Entries,
  target: Entries,
  buckets: Uint16Array,
  counts: Int32Array,
  size: number,
  from: number,
  to: number,
): void {
  for (let bucket = 0, start = from; bucket < size; bucket++) {
    const count = counts[bucket];
    counts[bucket] = start;
    start += count;
  }
  const { values, order } = source;
  const { values: movedValues, order: movedOrder } = target;
  for (let i = from; i < to; i++) {
    const at = counts[buckets[i]]++;
    movedValues[at] = values[i];
    movedOrder[at] = order[i];
  }
}

function insertionSort(values: Float64Array, order: Int32Array, n: number): void {
  for (let i = 1; i < n; i++) {
    const value = values[i];
    const index = order[i];
    let at = i;
    for (; at > 0 && values[at - 1] > value; at--) {
      values[at] = values[at - 1];
      order[at] = order[at - 1];
    }
    values[at] = value;
    order[at] = index;
  }
}
