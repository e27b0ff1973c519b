import { spell } from '../cells/number';
import type { Merge } from './sheet-reader';

/** How many rows of a merge are enough to tell data from a header. */
const JUDGED_ROWS = 50;

/** Gives the label of merged cells to each row of data that they span. It takes the rows from top to bottom. */
export class MergedCells {
  /** The first merge that gave its label to a row. */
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
      this.firstFilled ??= merge;
    }
    for (let merge = this.waiting.at(-1); merge && merge.top <= row; merge = this.waiting.at(-1)) {
      this.waiting.pop();
      const label = merge.top === row ? cells.at(merge.column) : undefined;
      if (label && this.labelsData(merge, label)) this.open.set(merge.column, { merge, label });
    }
  }

  /** A merged number is a label only before the measurements. After them it is their mean, or the like. */
  private labelsData({ column, top, bottom }: Merge, label: string): boolean {
    const lasts = this.lastNumbers.slice(top, Math.min(bottom + 1, top + JUDGED_ROWS));
    if (spell(label)) return lasts.slice(1).some((last = -1) => last > column);
    return lasts.filter((last) => last !== undefined).length > 1;
  }
}
