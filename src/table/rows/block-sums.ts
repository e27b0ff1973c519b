import type { Cell } from '../cells/cell';

/** Summaries are added by hand to tables that fit on some screens, so larger ones are spared the sums. */
const MOST_CELLS = 2 ** 18;
const MOST_BLOCKS = 64;
/** Fewer matching digits than this could be chance. */
const TELLING_DIGITS = 3;

interface Totals {
  rows: number;
  sums: Float64Array;
  counts: Float64Array;
}

/** The unit of a number's last written digit. */
function lastDigit({ text, value }: Cell): number {
  const decimals = Number.isInteger(value) ? /[.,](0+)$/.exec(text)?.[1] : /[.,](\d+)\D*$/.exec(text)?.[1];
  return Math.max(10 ** -(decimals?.length ?? 0), 1e-9 * Math.abs(value));
}

/** Running sums of every column, by which a row can be shown to be the sum or the mean of a block above it. */
export class BlockSums {
  private readonly now: Totals;
  /** The totals where each block began. The first is the top of the table. */
  private readonly starts: Totals[];

  constructor(private readonly width: number) {
    const zeros = (): Totals => ({ rows: 0, sums: new Float64Array(width), counts: new Float64Array(width) });
    [this.now, this.starts] = [zeros(), [zeros()]];
  }

  get active(): boolean {
    return this.now.rows * this.width < MOST_CELLS;
  }

  /** `values` is row-major. */
  add(values: Float64Array, rows: number): void {
    const { now, width } = this;
    for (let i = 0; i < rows && this.active; i++, now.rows++) {
      for (let j = 0; j < width; j++) {
        const value = values[i * width + j];
        if (!Number.isFinite(value)) continue;
        now.sums[j] += value;
        now.counts[j]++;
      }
    }
  }

  startBlock(): void {
    const { rows, sums, counts } = this.now;
    if (!this.active || this.starts.at(-1)?.rows === rows) return;
    if (this.starts.push({ rows, sums: sums.slice(), counts: counts.slice() }) > MOST_BLOCKS) this.starts.splice(1, 1);
  }

  /** Whether most numbers of a row are the sums, or the means, of the rows since some block began. */
  summarisedBy(cells: readonly Cell[]): boolean {
    const { now } = this;
    const columns = [...now.sums.keys()].filter((j) => Number.isFinite(cells[j]?.value) && now.counts[j] > 0);
    const matches = (start: Totals): boolean => {
      let [matched, digits] = [0, 0];
      for (const j of columns) {
        const [sum, count] = [now.sums[j] - start.sums[j], now.counts[j] - start.counts[j]];
        const [{ value }, unit] = [cells[j], lastDigit(cells[j])];
        // The rows may show fewer digits than were summed.
        const isSum = Math.abs(value - sum) <= 0.51 * unit * (unit === 1 ? 1 : 1 + Math.sqrt(count));
        if (count < 2 || !(isSum || Math.abs(value - sum / count) <= (unit === 1 ? 0.01 : unit))) continue;
        matched++;
        digits += Math.log10(1 + Math.abs(value) / unit) + Number(isSum);
      }
      return matched > columns.length / 2 - Number(matched > 1) && digits >= TELLING_DIGITS - 0.5;
    };
    return this.active && this.starts.some(matches);
  }
}
