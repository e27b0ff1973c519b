// AssemblyScript: the numbers of the fast path. Each must equal what `Number` makes of its text.

// The forms of cells/cell.ts.
const BARE = 2;
const POINT = 3;
const COMMA = 4;
const OR_THOUSANDS = 2;

/** The powers of ten that a double holds exactly. */
const POWERS = memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
  1e21, 1e22,
]);
const SHIFTS = memory.data<u32>([1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000]);
const EACH_BYTE: u64 = (u64(0x01010101) << 32) | 0x01010101;

/** What `plainNumber` read. */
export let value: f64 = 0;
export let form = 0;

export function isDigit(byte: u32): bool {
  return byte - 48 < 10;
}

/** Joins the eight digits in the bytes of a word, the first being lowest. */
function eightDigits(word: u64): u64 {
  const pairs = (word * 2561) >> 8;
  const fours = ((pairs & ((u64(0x00ff00ff) << 32) | 0x00ff00ff)) * 6553601) >> 16;
  return ((fours & ((u64(0xffff) << 32) | 0xffff)) * ((u64(10000) << 32) | 1)) >> 32;
}

/** The upper 26 bits of a double, so that products of such halves are exact (Dekker, 1971). */
function upperHalf(x: f64): f64 {
  const scaled = x * 134217729;
  return scaled - (scaled - x);
}

/** Divides more digits than a double holds. NaN where the quotient is too near a tie to round with certainty. */
function longQuotient(digits: u64, divisor: f64): f64 {
  const high = f64(digits);
  const low = f64(i64(digits - u64(high)));
  const quotient = high / divisor;
  const product = quotient * divisor;
  const q = upperHalf(quotient);
  const d = upperHalf(divisor);
  const lost = q * d - product + q * (divisor - d) + (quotient - q) * d + (quotient - q) * (divisor - d);
  const rest = (high - product - lost + low) / divisor;
  const rounded = quotient + rest * (1 + 1e-9);
  return rounded == quotient + rest * (1 - 1e-9) ? rounded : NaN;
}

function leadingZeros(start: usize, mark: u32): u32 {
  let zeros: u32 = 0;
  for (let at = start; load<u8>(at) == 48 || load<u8>(at) == mark; at++) zeros += u32(load<u8>(at) == 48);
  return zeros;
}

/**
 * Reads a number such as -1.5e3 whose decimal mark is `mark`. Returns its end, or 0 if it cannot.
 * If `short`, it takes 15 digits at most and stops before an exponent, and so needs no call.
 */
export function plainNumber(start: usize, mark: u32, short: bool): usize {
  const sign = u32(load<u8>(start));
  const first = start + usize(i32(sign == 45) | i32(sign == 43));
  let at = first;
  let digits: u64 = 0;
  let byte = u32(load<u8>(at));
  for (; byte - 48 < 10; byte = load<u8>(++at)) digits = digits * 10 + u64(byte - 48);
  const whole = u32(at - first);
  let length = whole;
  let power = 0;
  let written = BARE;

  if (byte == mark) {
    const fraction = ++at;
    let count: u32;
    do {
      const word = load<u64>(at) ^ (EACH_BYTE * 0x30);
      count = u32(ctz(((word + EACH_BYTE * 0x76) | word) & (EACH_BYTE * 0x80))) >> 3;
      if (count == 0) break;
      digits = digits * u64(load<u32>(SHIFTS + (count << 2))) + eightDigits(word << u64(64 - (count << 3)));
      at += count;
    } while (count == 8);
    power = i32(fraction - at);
    if (power == 0) return 0;
    length -= power;
    byte = load<u8>(at);
    written = mark == 46 ? POINT : COMMA;
    if (power == -3 && whole - 1 < 3 && load<u8>(first) != 48 && (byte | 32) != 101) written += OR_THOUSANDS;
  } else if (whole == 0) return 0;
  const signBit = u64(sign == 45) << 63;
  form = written;
  if (short) {
    if (length > 15) return 0;
    value = reinterpret<f64>(reinterpret<u64>(f64(i64(digits)) / load<f64>(POWERS - (power << 3))) | signBit);
    return at;
  }
  // Nineteen digits fit in `digits`, and leading zeros take no room.
  if (length > 19 && length - leadingZeros(first, mark) > 19) return 0;

  if ((byte | 32) == 101) {
    const exponentSign = u32(load<u8>(++at));
    if (exponentSign == 45 || exponentSign == 43) at++;
    const from = at;
    let exponent = 0;
    for (byte = load<u8>(at); byte - 48 < 10; byte = load<u8>(++at)) exponent = exponent * 10 + i32(byte - 48);
    if (at == from || at - from > 4) return 0;
    power += exponentSign == 45 ? -exponent : exponent;
  }
  if (power < -22 || power > 22) return 0;

  // With both operands exact, one division or product rounds correctly (Clinger, 1990).
  let size: f64;
  if (digits >> 53 == 0) {
    if (power <= 0) size = f64(i64(digits)) / load<f64>(POWERS - (power << 3));
    else size = f64(i64(digits)) * load<f64>(POWERS + (power << 3));
  } else {
    size = power <= 0 ? longQuotient(digits, load<f64>(POWERS - (power << 3))) : NaN;
    if (isNaN(size)) return 0;
  }
  value = reinterpret<f64>(reinterpret<u64>(size) | signBit);
  return at;
}
