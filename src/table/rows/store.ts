import { InputError } from '../../common/input-error';
import { newDoubles } from '../../common/shared-memory';
import { plural } from '../../common/words';

/** The kept cells of a table, in arrays that grow. Room that is never written takes no memory. */
export class RowStore {
  rows = 0;
  values: Float64Array = new Float64Array(0);
  lines = new Uint32Array(0);
  codes: Int32Array[];

  constructor(
    private readonly numbers: number,
    labels: number,
  ) {
    this.codes = Array.from({ length: labels }, () => new Int32Array(0));
  }

  makeRoom(more: number): void {
    if (this.rows + more > this.lines.length) this.reserve(Math.ceil(1.5 * (this.rows + more)) + 64);
  }

  reserve(rows: number): void {
    if (rows <= this.lines.length) return;
    try {
      this.values = copied(this.values, this.rows * this.numbers, newDoubles(rows * this.numbers));
      this.lines = copied(this.lines, this.rows, new Uint32Array(rows));
      this.codes = this.codes.map((codes) => copied(codes, this.rows, new Int32Array(rows)));
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      const size = `about ${plural(rows, 'row')} of ${plural(this.numbers, 'column')}`;
      throw new InputError(`There is not enough memory for ${size}. Choose fewer columns.`, { key: 'columns' });
    }
  }
}

function copied<T extends Float64Array | Uint32Array | Int32Array>(from: T, length: number, to: T): T {
  to.set(from.subarray(0, length));
  return to;
}
