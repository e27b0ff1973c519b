import type { ReadingFinding } from '../findings';

/** The longest text that SPSS, SAS and Excel can hold. The rest of a longer one can be no part of a label. */
export const LONGEST_TEXT_BYTES = 2 ** 15;

export const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** For each exponent of a single-precision number, the power of ten at or below its least value. */
const DECADES = Int8Array.from({ length: 256 }, (_, exponent) => Math.floor((exponent - 127) * Math.log10(2)));

/** Takes each single-precision number for the decimal of 7 digits that gives it, if any: 0.1 is not 0.10000000149. */
export function widened(singles: Float32Array): Float64Array {
  const bits = new Int32Array(singles.buffer, singles.byteOffset, singles.length);
  const values = new Float64Array(singles);
  for (let i = 0; i < values.length; i++) {
    const power = 6 - DECADES[(bits[i] >> 23) & 255];
    if (power < 1 || power >= POWERS_OF_TEN.length) continue;
    const single = values[i];
    const scale = POWERS_OF_TEN[power - Number(Math.abs(single) * POWERS_OF_TEN[power] >= 1e7)];
    const decimal = Math.floor(single * scale + 0.5) / scale;
    if (Math.fround(decimal) === single) values[i] = decimal;
  }
  return values;
}

/** A note on the columns of a file that a table cannot hold. */
export function leftOutNotes(nested: string[], binary: string[]): ReadingFinding[] {
  const notes = [
    { code: 'nested-columns', columns: nested },
    { code: 'binary-columns', columns: binary },
  ] as const;
  return notes.filter(({ columns }) => columns.length > 0);
}
