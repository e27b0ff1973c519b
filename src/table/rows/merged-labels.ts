import type { Cell } from '../cells/cell';

/** Carries labels that are written once per block down to the block's other rows. */
export class MergedLabels {
  private readonly current: (Cell | undefined)[] = [];

  /** `columns` run from the outermost blocks to the innermost. */
  constructor(private readonly columns: readonly number[]) {}

  /** Whether a line has nothing but labels, which head the rows under it. */
  isHeading(cells: readonly Cell[]): boolean {
    return this.columns.length > 0 && cells.every(({ text }, j) => text === '' || this.columns.includes(j));
  }

  /** Fills the blank labels of a row, in place. A new block does not inherit the inner labels of the last. */
  fill(cells: Cell[]): void {
    let continues = true;
    for (const j of this.columns) {
      const [cell, above] = [cells.at(j), this.current[j]];
      if (cell && cell.text !== '') {
        continues &&= cell.text === above?.text;
        this.current[j] = cell;
      } else if (!continues) this.current[j] = undefined;
      else if (cell && above) cells[j] = above;
    }
  }
}
