// AssemblyScript: the loop behind `table.ts`, which describes the stretches. Arguments that name an array are byte addresses.

// As in table.ts.
const STRETCH_BITS = 3;
const STRETCH_BYTES = 8 * 8;

function pair(at: usize, t: f64): f64 {
  return load<f64>(at) + t * load<f64>(at, 8);
}

/** Scores `count` doubled ranks by the polynomials in `terms`. Lists in `left` the rows that have none, and returns how many. */
export function evaluate(out: usize, left: usize, terms: usize, doubled: usize, count: i32, top: i32): i32 {
  let found = 0;
  for (let i = 0; i < count; i++) {
    const rank = load<i32>(doubled + i * 4);
    const fromEnd = min(rank, top - rank);
    const shift = 31 - STRETCH_BITS - clz(fromEnd | (1 << STRETCH_BITS));
    const t = f64((fromEnd << (31 - shift)) & i32.MAX_VALUE) / f64(1 << 30) - 1;
    const at = terms + STRETCH_BYTES * (2 * ((shift << STRETCH_BITS) + (fromEnd >> shift)) + i32(fromEnd < rank));
    const square = t * t;
    const low = inline.always(pair(at, t)) + square * inline.always(pair(at + 16, t));
    const high = inline.always(pair(at + 32, t)) + square * inline.always(pair(at + 48, t));
    store<f64>(out + i * 8, low + square * square * high);
    if (isNaN(low)) store<i32>(left + 4 * found++, i);
  }
  return found;
}
