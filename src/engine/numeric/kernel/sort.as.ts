// AssemblyScript: the module behind `sort.ts`.
//
// A radix sort from the leading digit. One pass splits the rows into runs that fit in the cache, where the rest of the
// work is done. Each number travels with its row, since fetching it from afar would cost more than the sort.

const SHORT_RUN: usize = 24;
const MOST_DIGIT_BITS: u32 = 12;
const COUNT_BYTES: usize = 4 << MOST_DIGIT_BITS;

/** Byte addresses. `numbers` and `sorted` have 8 bytes for a row, and `order` and `doubled` have 4. */
let numbers: usize, order: usize, doubled: usize, sorted: usize;

/** The bits of a number's absolute value, which rise with it. */
function sizeOf(bits: u64): u64 {
  return (bits << 1) >> 1;
}

/** Finishes a stretch in which no number lies far from its place. */
function insertionSort(from: usize, to: usize): void {
  for (let next = from + 1; next < to; next++) {
    const bits = load<u64>(sorted + next * 8);
    if (sizeOf(load<u64>(sorted + next * 8 - 8)) <= sizeOf(bits)) continue;
    const row = load<u32>(order + next * 4);
    let at = next;
    do {
      store<u64>(sorted + at * 8, load<u64>(sorted + at * 8 - 8));
      store<u32>(order + at * 4, load<u32>(order + at * 4 - 4));
    } while (--at > from && sizeOf(load<u64>(sorted + at * 8 - 8)) > sizeOf(bits));
    store<u64>(sorted + at * 8, bits);
    store<u32>(order + at * 4, row);
  }
}

/**
 * Sorts the `count` numbers that wait in `numbers`, with their rows in `doubled`, into the places from `first` on. It
 * distributes them by the leading bits of their range, and then sorts again each long run that those bits left level.
 */
function sortInto(first: usize, count: usize, counts: usize): void {
  let least = u64.MAX_VALUE;
  let most: u64 = 0;
  for (let i: usize = 0; i < count; i++) {
    const size = sizeOf(load<u64>(numbers + i * 8));
    least = min(least, size);
    most = max(most, size);
  }
  const digitBits = min(MOST_DIGIT_BITS, u32(33 - clz(count)));
  const dropped = u64(max(0, 64 - i32(clz(most - least)) - i32(digitBits)));
  const end = counts + (usize((most - least) >> dropped) + 1) * 4;
  memory.fill(counts, 0, end - counts);
  for (let i: usize = 0; i < count; i++) {
    const tally = counts + usize((sizeOf(load<u64>(numbers + i * 8)) - least) >> dropped) * 4;
    store<u32>(tally, load<u32>(tally) + 1);
  }
  let longest: u32 = 0;
  for (let tally = counts, place = u32(first); tally < end; tally += 4) {
    const size = load<u32>(tally);
    store<u32>(tally, place);
    place += size;
    longest = max(longest, size);
  }
  for (let i: usize = 0; i < count; i++) {
    const bits = load<u64>(numbers + i * 8);
    const next = counts + usize((sizeOf(bits) - least) >> dropped) * 4;
    const place = load<u32>(next);
    store<u64>(sorted + place * 8, bits);
    store<u32>(order + place * 4, load<u32>(doubled + i * 4));
    store<u32>(next, place + 1);
  }
  if (dropped == 0) return;
  let settled = first;
  for (let tally = counts, from = first; longest > SHORT_RUN && tally < end; tally += 4) {
    const to: usize = load<u32>(tally);
    if (to - from > SHORT_RUN) {
      insertionSort(settled, from);
      memory.copy(numbers, sorted + from * 8, (to - from) * 8);
      memory.copy(doubled, order + from * 4, (to - from) * 4);
      sortInto(from, to - from, counts + COUNT_BYTES);
      settled = to;
    }
    from = to;
  }
  insertionSort(settled, first + count);
}

/**
 * Sorts the n numbers at `start` by size, and overwrites them. Two more stretches of n × 8 bytes follow them. The last
 * takes the numbers in their new order, and the first half of the other the row of each, as 32-bit integers.
 * The memory before `start` takes a table of counts for each depth.
 */
export function sort(start: usize, n: usize): void {
  numbers = start;
  order = start + n * 8;
  doubled = start + n * 12;
  sorted = start + n * 16;
  for (let i: usize = 0; i < n; i++) store<u32>(doubled + i * 4, u32(i));
  if (n > 0) sortInto(0, n, 0);
}

/**
 * After `sort`: twice the mid-rank of each sorted number, after the rows. Neighbours within `tie`
 * of each other, relatively, are tied. Zeros that are left out get 0. Returns how many are ranked.
 */
export function rank(n: usize, tie: f64, leavesZerosOut: bool): usize {
  let skipped: usize = 0;
  if (leavesZerosOut)
    while (skipped < n && load<f64>(sorted + skipped * 8) == 0) store<u32>(doubled + 4 * skipped++, 0);
  for (let start = skipped; start < n;) {
    let end = start + 1;
    for (; end < n; end++) {
      const size = abs(load<f64>(sorted + end * 8));
      if (!(size - abs(load<f64>(sorted + end * 8 - 8)) <= tie * size)) break;
    }
    for (const twice = u32(start + end + 1 - 2 * skipped); start < end; start++) store<u32>(doubled + start * 4, twice);
  }
  return n - skipped;
}

/** After `rank`: the same ranks row by row, in place of the numbers. */
export function ranksByRow(n: usize): void {
  for (let i: usize = 0; i < n; i++) store<u32>(numbers + load<u32>(order + i * 4) * 4, load<u32>(doubled + i * 4));
}

/** After `sort`: the sign of each sorted number as a byte, in place of the numbers. */
export function signs(n: usize): void {
  for (let i: usize = 0; i < n; i++) {
    const value = load<f64>(sorted + i * 8);
    store<i8>(numbers + i, i8(value > 0) - i8(value < 0));
  }
}

/** After `sort`: the numbers in ascending order of value, in their first place. NaN comes last. */
export function unfold(n: usize): void {
  let low = numbers;
  let high = numbers + n * 8 - 8;
  for (let i = n; i-- > 0;) {
    const value = load<f64>(sorted + i * 8);
    const negative = usize(value < 0) * 8;
    store<f64>(select(low, high, negative), value);
    low += negative;
    high -= 8 - negative;
  }
}
