import { spell } from '../cells/number';
import type { Merge } from './sheet-reader';

/** How many rows of a merge are searched for a measurement. */
const JUDGED_ROWS = 50;

/** Gives the label of merged cells to each filled row that they span. It takes the rows from top to bottom. */
export class MergedCells {
  /** The first merge that gave its label to a row with numbers. */
  firstFilled?: Merge;
  private readonly waiting: Merge[];
  private readonly open = new Map<number, { merge: Merge; label: string }>();

  /** `lastNumbers` has, for each row with a number, the column of its last. */
  constructor(
    merges: readonly Merge[],
    private readonly lastNumbers: readonly (number | undefined)[],
  ) {
    this.waiting = merges.toSorted((a, b) => b.top - a.top);
  }

  touches(row: number): boolean {
    return this.open.size > 0 || (this.waiting.at(-1)?.top ?? Infinity) <= row;
  }

  /** Fills a row in place. */
  fill(row: number, cells: string[]): void {
    for (const [column, { merge, label }] of this.open) {
      if (row >= merge.bottom) this.open.delete(column);
      if (row > merge.bottom) continue;
      cells[column] = label;
      if (row in this.lastNumbers) this.firstFilled ??= merge;
    }
    for (let merge = this.waiting.at(-1); merge && merge.top <= row; merge = this.waiting.at(-1)) {
      this.waiting.pop();
      const label = merge.top === row ? cells.at(merge.column) : undefined;
      if (label && this.isLabel(merge, label)) this.open.set(merge.column, { merge, label });
    }
  }

  /** A merged number is a label only before the measurements. After them it is their mean, or the like. */
  private isLabel({ column, top, bottom }: Merge, text: string): boolean {
    const below = this.lastNumbers.slice(top + 1, Math.min(bottom, top + JUDGED_ROWS) + 1);
    return !spell(text) || below.some((last = -1) => last > column);
  }
}
