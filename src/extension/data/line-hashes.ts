import { createHash } from 'node:crypto';
import type { LineMoves } from '../../protocol/moved-lines';

const [LF, CR, SPACE, DELETE] = [0x0a, 0x0d, 0x20, 0x7f];
const BLANK = 0;
const FNV_PRIME = 0x01000193;
const LOST = -1;

/**
 * A hash of each line. Only visible ASCII counts, so a file's bytes and the editor's text of it agree whatever the
 * encoding and the line ends.
 */
export async function hashLines(chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): Promise<Int32Array> {
  const parts: Int32Array[] = [];
  const state = { hash: BLANK, afterReturn: false };
  for await (const chunk of chunks) parts.push(hashChunk(chunk, state));
  parts.push(Int32Array.of(state.hash));
  const hashes = new Int32Array(parts.reduce((total, { length }) => total + length, 0));
  parts.reduce((at, part) => (hashes.set(part, at), at + part.length), 0);
  return hashes;
}

/** The same for a table's rows, each on its own line. */
export function hashRows(rows: { line: number; cells: string[] }[]): Promise<Int32Array> {
  const lines: string[] = [];
  for (const { line, cells } of rows) lines[line - 1] = JSON.stringify(cells);
  return hashLines([Buffer.from(lines.join('\n'))]);
}

function hashChunk(chunk: Uint8Array, state: { hash: number; afterReturn: boolean }): Int32Array {
  const hashes: number[] = [];
  let { hash, afterReturn } = state;
  for (let at = 0; at < chunk.length; at++) {
    const byte = chunk[at];
    if (byte > SPACE && byte < DELETE) hash = Math.imul(hash ^ byte, FNV_PRIME) || 1;
    else if (byte === CR || (byte === LF && !afterReturn)) {
      hashes.push(hash);
      hash = BLANK;
    }
    // UTF-16 has a zero between the two bytes of a line end.
    if (byte !== 0) afterReturn = byte === CR;
  }
  Object.assign(state, { hash, afterReturn });
  return Int32Array.from(hashes);
}

export function digestOfLines(hashes: Int32Array): string {
  return createHash('sha256').update(hashes).digest('base64').slice(0, 22);
}

/** Pairs the lines of two versions of a document, after Heckel (1978, Communications of the ACM). */
class Pairing {
  /** The new place of each old line, from 0. */
  readonly places: Int32Array;
  readonly taken: Uint8Array;

  constructor(
    private readonly before: Int32Array,
    private readonly after: Int32Array,
  ) {
    this.places = new Int32Array(before.length).fill(LOST);
    this.taken = new Uint8Array(after.length);
  }

  /** Pairs equal lines from these on, in one direction, up to the first that differ. */
  extend(old: number, now: number, step: 1 | -1): void {
    const { before, after, places, taken } = this;
    for (; places[old] === LOST && taken[now] === 0 && before[old] === after[now]; old += step, now += step) {
      this.pair(old, now);
    }
  }

  /** A line that occurs once in each version is the same line, and so are its equal neighbours. Twins pair in order. */
  pairMoved(): void {
    const [olds, nows] = [
      linesByHash(this.before, (line) => this.places[line] === LOST),
      linesByHash(this.after, (line) => this.taken[line] === 0),
    ];
    for (const [hash, [old, ...twins]] of olds) {
      const found = nows.get(hash);
      if (twins.length > 0 || found?.length !== 1) continue;
      this.extend(old, found[0], 1);
      this.extend(old - 1, found[0] - 1, -1);
    }
    for (const [hash, lines] of olds) {
      const free = (nows.get(hash) ?? []).filter((now) => this.taken[now] === 0);
      const lost = lines.filter((old) => this.places[old] === LOST);
      lost.slice(0, free.length).forEach((old, at) => this.pair(old, free[at]));
    }
  }

  /** Lines that gave way to as many new ones were edited in place. */
  pairEdited(): void {
    const { places, taken } = this;
    for (let old = 0; old < places.length; old++) {
      if (places[old] !== LOST) continue;
      const now = old === 0 ? 0 : places[old - 1] + 1;
      let [lost, added] = [0, 0];
      while (places[old + lost] === LOST) lost++;
      while (taken[now + added] === 0) added++;
      if (lost === added) for (let at = 0; at < lost; at++) this.pair(old + at, now + at);
      old += lost;
    }
  }

  private pair(old: number, now: number): void {
    this.places[old] = now;
    this.taken[now] = 1;
  }
}

function linesByHash(hashes: Int32Array, counts: (line: number) => boolean): Map<number, number[]> {
  const lines = new Map<number, number[]>();
  hashes.forEach((hash, line) => {
    if (hash === BLANK || !counts(line)) return;
    const known = lines.get(hash);
    if (known) known.push(line);
    else lines.set(hash, [line]);
  });
  return lines;
}

/** Where the lines went, by their content. So it serves for typing, for a change on disk, and for a sorted file. */
export function movesBetween(before: Int32Array, after: Int32Array): LineMoves {
  const pairing = new Pairing(before, after);
  pairing.extend(0, 0, 1);
  pairing.extend(before.length - 1, after.length - 1, -1);
  pairing.pairMoved();
  pairing.pairEdited();
  const { runs, added }: LineMoves = { runs: [], added: [] };
  pairing.places.forEach((now, old) => {
    const last = runs.at(-1);
    if (now === LOST) return;
    if (last && last[0] + last[2] === old + 1 && last[1] + last[2] === now + 1) last[2]++;
    else runs.push([old + 1, now + 1, 1]);
  });
  pairing.taken.forEach((isTaken, now) => {
    const last = added.at(-1);
    if (isTaken || after[now] === BLANK) return;
    if (last?.[1] === now) last[1]++;
    else added.push([now + 1, now + 1]);
  });
  return { runs, added };
}
