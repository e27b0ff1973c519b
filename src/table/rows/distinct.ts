import type { Cell } from '../cells/cell';

/** The distinct cells of a column, up to a number. A known cell is found from its bytes without decoding them. */
export class DistinctCells {
  readonly cells: Cell[] = [];
  complete = true;
  private readonly byRaw = new Map<string, Cell>();
  private readonly byHash = new Map<number, { bytes: Uint8Array; cell: Cell }>();

  /** Past `most` cells, only those that are `sought` are added. */
  constructor(
    private readonly most: number,
    private readonly sought: (cell: Cell) => boolean = () => false,
  ) {}

  /** The cell's code, or -1 if there is no room for it. */
  add(cell: Cell): number {
    if (cell.code >= 0) return cell.code;
    const known = this.byRaw.get(cell.raw);
    if (known) return known.code;
    if (this.cells.length >= this.most && !this.sought(cell)) {
      this.complete = false;
      return -1;
    }
    const bytes = Buffer.from(cell.raw);
    // A copy of the text, as a slice of it would keep its whole line alive.
    const added = { ...cell, raw: bytes.toString(), text: Buffer.from(cell.text).toString(), code: this.cells.length };
    this.cells.push(added);
    this.byRaw.set(added.raw, added);
    this.byHash.set(hash(bytes, 0, bytes.length), { bytes, cell: added });
    return added.code;
  }

  find(bytes: Uint8Array, start: number, end: number): Cell | undefined {
    const known = this.byHash.get(hash(bytes, start, end));
    if (known === undefined || known.bytes.length !== end - start) return undefined;
    for (let at = start; at < end; at++) if (known.bytes[at - start] !== bytes[at]) return undefined;
    return known.cell;
  }
}

function hash(bytes: Uint8Array, start: number, end: number): number {
  let sum = 0;
  for (let at = start; at < end; at++) sum = (Math.imul(sum, 131) + bytes[at]) | 0;
  return sum & 0x3fffffff;
}
