import type { Cell } from '../cells/cell';

/** A copy of a text. A slice would keep the whole of its line alive. */
export function detached(text: string): string {
  return text.length < 13 ? text : Buffer.from(text, 'utf16le').toString('utf16le');
}

/** The cells that are kept may be so long on average, and in all. */
const [MEAN_CHARACTERS, MOST_CHARACTERS] = [1000, 5e7];

/** The distinct cells of a column, up to a number. */
export class DistinctCells {
  readonly cells: Cell[] = [];
  complete = true;
  private characters = 0;
  private readonly byRaw = new Map<string, Cell>();

  /** Past `most` cells, only those that are `sought` are added. */
  constructor(
    private readonly most: number,
    private readonly sought?: (cell: Cell) => boolean,
  ) {}

  find(raw: string): Cell | undefined {
    return this.byRaw.get(raw);
  }

  /** Whether adding a new cell would add it, or be the first to find no room. */
  wouldChange(cell: Cell): boolean {
    return this.complete || this.admits(cell);
  }

  /** The cell's code, or -1 if there is no room for it. */
  add(cell: Cell): number {
    const known = this.find(cell.raw);
    if (known) return known.code;
    if (!this.admits(cell)) {
      this.complete = false;
      return -1;
    }
    const added = { ...cell, raw: detached(cell.raw), text: detached(cell.text), code: this.cells.length };
    this.characters += cell.raw.length;
    this.cells.push(added);
    this.byRaw.set(added.raw, added);
    return added.code;
  }

  /** Takes back the cell that was added last. */
  dropLast(): void {
    const [{ raw }] = this.cells.splice(-1);
    this.characters -= raw.length;
    this.byRaw.delete(raw);
  }

  admits(cell: Cell): boolean {
    const hasRoom =
      this.cells.length < this.most &&
      this.characters + cell.raw.length <= Math.min(MEAN_CHARACTERS * this.most, MOST_CHARACTERS);
    return hasRoom || (this.sought?.(cell) ?? false);
  }
}
