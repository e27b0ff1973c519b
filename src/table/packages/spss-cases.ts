import { check, plainRecords, viewOf, type ByteCursor, type Records } from './bytes';
import { ELEMENT, type Dictionary } from './spss-dictionary';
import type { ReaderContext } from './stored';

/** The cases of an SPSS system file, in each of its three compressions. */

export const SYSTEM_MISSING = -Number.MAX_VALUE;

/** Any other code is a whole number, plus the bias. */
const [PADDING, END, LITERAL, BLANKS, MISSING] = [0, 252, 253, 254, 255];
const FOUR_BLANKS = 0x20202020;

/** Each group of eight codes is followed by the elements that its `LITERAL` codes stand for. */
function countElements(stream: Buffer): number {
  let elements = 0;
  for (let group = 0, next = 8; group < stream.length; group = next, next += 8) {
    for (let at = group; at < Math.min(group + 8, stream.length); at++) {
      if (stream[at] === END) return elements;
      if (stream[at] === LITERAL && (next += ELEMENT) > stream.length) return elements;
      if (stream[at] !== PADDING) elements++;
    }
  }
  return elements;
}

/** Expands only the cases that are asked for, as a file with wide, empty texts is eight times its size once expanded. */
class BytecodeRecords implements Records {
  private readonly stream: DataView;
  /** The case in hand, the next code, the end of its group, and the next literal. */
  private place = { row: 0, code: 0, groupEnd: 0, literal: 0 };
  private last?: { first: number; end: number; bytes: Buffer };

  constructor(
    stream: Buffer,
    readonly rowBytes: number,
    private readonly bias: number,
    private readonly littleEndian: boolean,
  ) {
    this.stream = viewOf(stream);
  }

  between(first: number, end: number): Buffer {
    if (this.last?.first === first && this.last.end === end) return this.last.bytes;
    if (first < this.place.row) this.place = { row: 0, code: 0, groupEnd: 0, literal: 0 };
    this.advance(first);
    const bytes = Buffer.allocUnsafe((end - first) * this.rowBytes);
    this.advance(end, viewOf(bytes));
    this.last = { first, end, bytes };
    return bytes;
  }

  /** Moves on to a case, and writes those on the way into `target`. */
  private advance(row: number, target?: DataView): void {
    const { stream, bias, littleEndian } = this;
    const length = (row - this.place.row) * this.rowBytes;
    let { code: at, groupEnd, literal } = this.place;
    for (let to = 0; to < length;) {
      if (at === groupEnd) {
        at = literal;
        groupEnd = literal += 8;
      }
      const code = stream.getUint8(at++);
      if (code === PADDING) continue;
      if (code === LITERAL || code === BLANKS) {
        target?.setInt32(to, code === BLANKS ? FOUR_BLANKS : stream.getInt32(literal));
        target?.setInt32(to + 4, code === BLANKS ? FOUR_BLANKS : stream.getInt32(literal + 4));
      } else target?.setFloat64(to, code === MISSING ? SYSTEM_MISSING : code - bias, littleEndian);
      if (code === LITERAL) literal += ELEMENT;
      to += ELEMENT;
    }
    this.place = { row, code: at, groupEnd, literal };
  }
}

/** A .zsav file packs its bytecode in blocks, which a trailer lists. */
async function inflated(cursor: ByteCursor, context: ReaderContext): Promise<Buffer> {
  const { inflateSync } = await import('node:zlib');
  cursor.skip(8);
  const trailer = cursor.unsigned(8);
  cursor.skip(8);
  const packed = cursor.take(trailer - cursor.at);
  cursor.skip(20);
  const blocks = cursor.list(cursor.int32(), 24, () => {
    cursor.skip(16);
    return { size: cursor.unsigned(4), packedSize: cursor.unsigned(4) };
  });
  const total = blocks.reduce((sum, { size }) => sum + size, 0);
  context.allow(total);
  const stream = Buffer.allocUnsafe(total);
  let [from, to] = [0, 0];
  for (const { size, packedSize } of blocks) {
    let block: Buffer | undefined;
    try {
      block = inflateSync(packed.subarray(from, (from += packedSize)), { maxOutputLength: Math.max(1, size) });
    } catch {
      // The check below reports it as damage.
    }
    check(block?.length === size);
    to += block.copy(stream, to);
  }
  return stream;
}

export async function readCases(
  cursor: ByteCursor,
  { compression, bias, cases, caseBytes }: Dictionary,
  context: ReaderContext,
): Promise<{ rows: number; records: Records }> {
  const stream = compression === 'zlib' ? await inflated(cursor, context) : cursor.take(cursor.left);
  const stored = (compression === 'none' ? stream.length : ELEMENT * countElements(stream)) / caseBytes;
  const rows = cases < 0 ? stored : cases;
  check(Number.isInteger(rows) && rows <= stored);
  const records =
    compression === 'none'
      ? plainRecords(stream, caseBytes)
      : new BytecodeRecords(stream, caseBytes, bias, cursor.littleEndian);
  return { rows, records };
}
