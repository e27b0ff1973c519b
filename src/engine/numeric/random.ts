/** Separate uses of one seed, so that drawing more in one never shifts another. */
export const streams = { replicate: 1, population: 2, plot: 3, pilot: 4 } as const;

function mix(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x21f0aaad);
  word = Math.imul(word ^ (word >>> 15), 0x735a2d97);
  return word ^ (word >>> 15);
}

/** The sfc32 generator. Its numbers are a function of (seed, stream, index) alone, whichever thread draws them. */
export class Random {
  private readonly state = new Int32Array(4);
  private spareNormal = NaN;

  constructor(seed: number, stream: number, index = 0) {
    this.state[0] = mix(seed | 0);
    this.state[1] = mix(Math.floor(seed / 2 ** 32) ^ mix(stream));
    this.state[2] = mix(index + 0x3c6ef372);
    for (let i = 0; i < 15; i++) this.bits();
  }

  /** 32 random bits. */
  bits(): number {
    const { state } = this;
    const word = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + word;
    return word;
  }

  /** Uniform on (0, 1), never at an end. */
  uniform(): number {
    return (this.bits() + 0.5) / 2 ** 32 + 0.5;
  }

  /** A whole number from 0 to `count` − 1. */
  below(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  /** Marsaglia's polar method. */
  normal(): number {
    const spare = this.spareNormal;
    this.spareNormal = NaN;
    if (!Number.isNaN(spare)) return spare;
    for (;;) {
      const x = 2 * this.uniform() - 1;
      const y = 2 * this.uniform() - 1;
      const square = x * x + y * y;
      if (square >= 1) continue;
      const factor = Math.sqrt((-2 * Math.log(square)) / square);
      this.spareNormal = y * factor;
      return x * factor;
    }
  }

  /** The log of a Gamma(shape) draw (Marsaglia and Tsang), as a small shape makes the draw itself underflow. */
  logGamma(shape: number): number {
    if (shape < 1) return this.logGamma(shape + 1) + Math.log(this.uniform()) / shape;
    const d = shape - 1 / 3;
    for (;;) {
      const x = this.normal();
      const root = 1 + x / Math.sqrt(9 * d);
      if (root <= 0) continue;
      const v = root * root * root;
      const logV = Math.log(v);
      if (Math.log(this.uniform()) < (x * x) / 2 + d - d * v + d * logV) return Math.log(d) + logV;
    }
  }

  /** Fisher–Yates, in place. */
  shuffle(items: Int32Array): void {
    for (let i = items.length - 1; i > 0; i--) {
      const other = this.below(i + 1);
      const item = items[i];
      items[i] = items[other];
      items[other] = item;
    }
  }
}
