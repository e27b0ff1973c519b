import type { Random } from './random';
import type { Sample } from './sample';

/** Fills the sample with standard normal numbers. */
export function drawNormal(sample: Sample, random: Random): Sample {
  const { values } = sample;
  for (let i = 0; i < values.length; i++) values[i] = random.normal();
  return sample;
}

/** Fills the sample with rows of the given lengths, each in a uniform direction. */
export function drawDirections(sample: Sample, lengths: Float64Array, random: Random): Sample {
  const { values, n, k } = drawNormal(sample, random);
  for (let i = 0; i < n; i++) {
    let square = 0;
    for (let at = i * k; at < (i + 1) * k; at++) square += values[at] * values[at];
    const factor = lengths[i] / Math.sqrt(square);
    for (let at = i * k; at < (i + 1) * k; at++) values[at] *= factor;
  }
  return sample;
}

/** Fills `signs` with ±1, 32 from each random word. */
export function drawSigns(signs: Float64Array, random: Random): Float64Array {
  for (let i = 0, word = 0; i < signs.length; i++, word >>= 1) {
    if (i % 32 === 0) word = random.bits();
    signs[i] = 1 - 2 * (word & 1);
  }
  return signs;
}

/** Fills `order` with its own indices, shuffled. */
export function drawOrder(order: Int32Array, random: Random): Int32Array {
  for (let i = 0; i < order.length; i++) order[i] = i;
  random.shuffle(order);
  return order;
}

/** Writes each row of `source` times its sign to `out`. */
export function flipRows({ values, n, k }: Sample, signs: Float64Array, out: Sample): Sample {
  for (let i = 0; i < n; i++) {
    for (let at = i * k; at < (i + 1) * k; at++) out.values[at] = signs[i] * values[at];
  }
  return out;
}
