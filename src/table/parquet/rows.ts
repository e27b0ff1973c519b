import { BARE, FORMS, MISSING, STRAY, type Cell, type CellReader } from '../cells/cell';
import type { TableBuilder } from '../rows/builder';
import type { ColumnCursor } from './cursor';

/** A value as the text of a cell. */
export function valueText(value: number | string): string {
  return Number.isNaN(value) ? '' : String(value);
}

function cellOf(value: number | string, reader: CellReader): Cell {
  const text = valueText(value);
  if (typeof value === 'string' || !Number.isFinite(value)) return reader.read(text);
  // A stored number has no decimal mark to mistake.
  const isMissing = reader.missingValues.includes(value);
  return { raw: text, text, value: isMissing ? NaN : value, form: isMissing ? MISSING : BARE, code: -1 };
}

/** Gives the rows of a Parquet file to a `TableBuilder`. A row's line is its number, from 1. */
export class ParquetRows {
  /** The cells of each column that is collected, by their value, as reading one takes far longer than finding it. */
  private readonly known: Map<number | string, Cell>[];

  constructor(private readonly builder: TableBuilder) {
    this.known = builder.plan.readers.map(() => new Map<number | string, Cell>());
  }

  add(cursors: readonly ColumnCursor[], firstRow: number, rows: number): void {
    const { builder } = this;
    for (let i = 0; i < rows; i++) {
      const line = firstRow + i + 1;
      if (builder.previewed && this.takePlain(cursors, i)) builder.commit(line, false);
      else {
        const cells = cursors.map(({ values, at }, j) => this.cellAt(j, values[at + i]));
        builder.add(cells, line, (j) => ({ text: cells[j].text, line, character: 0 }), false);
      }
    }
  }

  /** Makes a row the builder's row in hand. False if a message may need the text of one of its cells. */
  private takePlain(cursors: readonly ColumnCursor[], i: number): boolean {
    const { values, forms, cells, collecting, slots, counts, plan } = this.builder;
    for (let j = 0; j < cursors.length; j++) {
      const cursor = cursors[j];
      const value = cursor.values[cursor.at + i];
      if (
        typeof value === 'number' &&
        Number.isFinite(value) &&
        !collecting[j] &&
        plan.readers[j].missingValues.length === 0
      ) {
        values[j] = value;
        forms[j] = BARE;
        continue;
      }
      const cell = (cells[j] = this.cellAt(j, value));
      if ((cell.value === STRAY && slots[j] >= 0) || counts[j * FORMS + cell.form] === 0) return false;
      values[j] = cell.value;
      forms[j] = cell.form;
    }
    return true;
  }

  private cellAt(j: number, value: number | string): Cell {
    const known = this.known[j];
    const found = known.get(value);
    if (found) return found;
    const cell = cellOf(value, this.builder.plan.readers[j]);
    if (cell.form === MISSING || this.builder.collecting[j]?.complete) known.set(value, cell);
    return cell;
  }
}
