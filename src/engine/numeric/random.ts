/** Separate uses of one seed, so that drawing more in one never shifts another. */
export const streams = { replicate: 1, population: 2, plot: 3, pilot: 4 } as const;

const LAYERS = 128;
const LAYER_AREA = 9.91256303526217e-3;
const TAIL_START = 3.442619855899;

function bell(x: number): number {
  return Math.exp((-x * x) / 2);
}

/** The half-widths of the stacked rectangles of equal area that cover the normal density, from the base up. */
const edges = new Float64Array(LAYERS + 1);
edges.set([LAYER_AREA / bell(TAIL_START), TAIL_START]);
for (let i = 2; i < LAYERS; i++) edges[i] = Math.sqrt(-2 * Math.log(LAYER_AREA / edges[i - 1] + bell(edges[i - 1])));

function mix(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x21f0aaad);
  word = Math.imul(word ^ (word >>> 15), 0x735a2d97);
  return word ^ (word >>> 15);
}

/** The sfc32 generator. Its numbers are a function of (seed, stream, index) alone, whichever thread draws them. */
export class Random {
  private a = 0;
  private b = 0;
  private c = 0;
  private counter = 0;

  constructor(seed: number, stream: number, index = 0) {
    this.a = mix(seed | 0);
    this.b = mix(Math.floor(seed / 2 ** 32) ^ mix(stream));
    this.c = mix(index + 0x3c6ef372);
    for (let i = 0; i < 15; i++) this.bits();
  }

  /** 32 random bits. */
  bits(): number {
    const { a, b, c } = this;
    const word = (a + b + this.counter) | 0;
    this.counter = (this.counter + 1) | 0;
    this.a = b ^ (b >>> 9);
    this.b = (c + (c << 3)) | 0;
    this.c = (((c << 21) | (c >>> 11)) + word) | 0;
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

  /** The ziggurat of Marsaglia and Tsang: nearly always one word and one comparison. */
  normal(): number {
    for (;;) {
      const word = this.bits();
      const layer = word & (LAYERS - 1);
      const x = ((word >> 7) + 0.5) * 2 ** -24 * edges[layer];
      if (Math.abs(x) < edges[layer + 1]) return x;
      if (layer === 0) return Math.sign(x) * this.normalTail();
      if (bell(edges[layer]) + (this.uniform() * LAYER_AREA) / edges[layer] < bell(x)) return x;
    }
  }

  private normalTail(): number {
    for (;;) {
      const beyond = -Math.log(this.uniform()) / TAIL_START;
      if (-2 * Math.log(this.uniform()) > beyond * beyond) return TAIL_START + beyond;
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
