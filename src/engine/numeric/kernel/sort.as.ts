// AssemblyScript: the module behind `sort.ts`. An entry is 8 bytes: a row's index, and above it a sort key.

const SHORT_RUN: usize = 20;
const MOST_DIGIT_BITS: u32 = 11;
const COUNTS = memory.data(4 << 11);

/** Byte addresses, each of 8 bytes for a row. */
let numbers: usize, entries: usize, spare: usize;

export function heapBase(): usize {
  return (__heap_base + 63) & ~63;
}

function rowAt(entry: usize): usize {
  return load<u32>(entry);
}

/** The bits of a number's absolute value, which rise with it. */
function sizeOf(row: usize): u64 {
  return (load<u64>(numbers + row * 8) << 1) >> 1;
}

function insertionSort(from: usize, to: usize): void {
  for (let next = from + 8; next < to; next += 8) {
    const row = rowAt(next);
    const size = sizeOf(row);
    let at = next;
    for (; at > from && sizeOf(rowAt(at - 8)) > size; at -= 8) store<u32>(at, u32(rowAt(at - 8)));
    store<u32>(at, u32(row));
  }
}

/** One stable pass of a radix sort, on the `bits` bits of the entries from bit `low` up. */
function distribute(source: usize, target: usize, bytes: usize, low: u64, bits: u32): void {
  const mask = (u32(1) << bits) - 1;
  memory.fill(COUNTS, 0, 4 << bits);
  for (let at = source; at < source + bytes; at += 8) {
    const count = COUNTS + (u32(load<u64>(at) >> low) & mask) * 4;
    store<u32>(count, load<u32>(count) + 8);
  }
  for (let count = COUNTS, place = u32(target); count < COUNTS + (4 << bits); count += 4) {
    const size = load<u32>(count);
    store<u32>(count, place);
    place += size;
  }
  for (let at = source; at < source + bytes; at += 8) {
    const entry = load<u64>(at);
    const next = COUNTS + (u32(entry >> low) & mask) * 4;
    const place = load<u32>(next);
    store<u64>(place, entry);
    store<u32>(next, place + 8);
  }
}

/** Sorts by the leading bits of the sizes' range, and then sorts again each run that those bits left level. */
function sortRun(from: usize, to: usize): void {
  const bytes = to - from;
  if (bytes <= SHORT_RUN * 8) return insertionSort(from, to);
  let least = u64.MAX_VALUE;
  let most: u64 = 0;
  for (let at = from; at < to; at += 8) {
    least = min(least, sizeOf(rowAt(at)));
    most = max(most, sizeOf(rowAt(at)));
  }
  if (least == most) return;
  const bits = min(MOST_DIGIT_BITS, u32(29 - clz(bytes)));
  const threePasses = bytes > 8 * 50000;
  const keyBits = threePasses ? 32 : 2 * bits;
  const dropped = u64(max(0, 64 - i32(clz(most - least)) - i32(keyBits)));
  const other = from - entries + spare;
  for (let at = from, keyed = threePasses ? other : from; at < to; at += 8, keyed += 8)
    store<u64>(keyed, (((sizeOf(rowAt(at)) - least) >> dropped) << 32) | rowAt(at));
  if (threePasses) distribute(other, from, bytes, 32, 10);
  distribute(from, other, bytes, 32 + keyBits - 2 * bits, bits);
  distribute(other, from, bytes, 32 + keyBits - bits, bits);
  if (dropped == 0) return;
  for (let start = from, end = from; start < to; start = end) {
    const key = load<u32>(start, 4);
    for (end = start + 8; end < to && load<u32>(end, 4) == key;) end += 8;
    if (end - start > 8) sortRun(start, end);
  }
}

/**
 * Sorts the n numbers at `start` by size. Two more stretches of n × 8 bytes follow them. The last takes the numbers in
 * their new order, and the first half of the other the row of each, as 32-bit integers.
 */
export function sort(start: usize, n: usize): void {
  numbers = start;
  entries = start + n * 8;
  spare = start + n * 16;
  for (let i: usize = 0; i < n; i++) store<u32>(entries + i * 8, u32(i));
  sortRun(entries, spare);
  for (let i: usize = 0; i < n; i++) {
    const row = rowAt(entries + i * 8);
    store<f64>(spare + i * 8, load<f64>(numbers + row * 8));
    store<u32>(entries + i * 4, u32(row));
  }
}

/**
 * After `sort`: twice the mid-rank of each sorted number, in the second half of the entries. Neighbours within `tie`
 * of each other, relatively, are tied. Zeros that are left out get 0. Returns how many are ranked.
 */
export function rank(n: usize, tie: f64, leavesZerosOut: bool): usize {
  const doubled = entries + n * 4;
  let skipped: usize = 0;
  if (leavesZerosOut) while (skipped < n && load<f64>(spare + skipped * 8) == 0) store<u32>(doubled + 4 * skipped++, 0);
  for (let start = skipped; start < n;) {
    let end = start + 1;
    for (; end < n; end++) {
      const size = abs(load<f64>(spare + end * 8));
      if (!(size - abs(load<f64>(spare + end * 8 - 8)) <= tie * size)) break;
    }
    for (const twice = u32(start + end + 1 - 2 * skipped); start < end; start++) store<u32>(doubled + start * 4, twice);
  }
  return n - skipped;
}

/** After `rank`: the same ranks row by row, in place of the numbers. */
export function ranksByRow(n: usize): void {
  for (let i: usize = 0; i < n; i++)
    store<u32>(numbers + load<u32>(entries + i * 4) * 4, load<u32>(entries + (n + i) * 4));
}

/** After `sort`: the sign of each sorted number as a byte, in place of the numbers. */
export function signs(n: usize): void {
  for (let i: usize = 0; i < n; i++) {
    const value = load<f64>(spare + i * 8);
    store<i8>(numbers + i, i8(value > 0) - i8(value < 0));
  }
}

/** After `sort`: the numbers in ascending order of value, in their first place. NaN comes last. */
export function unfold(n: usize): void {
  let low = numbers;
  let high = numbers + n * 8 - 8;
  for (let i = n; i-- > 0;) {
    const value = load<f64>(spare + i * 8);
    const negative = usize(value < 0) * 8;
    store<f64>(select(low, high, negative), value);
    low += negative;
    high -= 8 - negative;
  }
}
