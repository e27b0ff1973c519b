import { InputError } from '../common/input-error';
import { plural } from '../common/words';
import { BARE, CellReader, STRAY } from './cells/cell';
import { TableBuilder } from './rows/builder';
import type { Table, Wanted } from './table';

export type InlineRows = readonly (readonly (number | string | null)[])[];

/** A table of rows given in an analysis. Its columns are named by position, and its lines are its rows. */
export function inlineTable(rows: InlineRows, wanted: Wanted, missing?: string[]): Table {
  const width = rows[0]?.length ?? 0;
  const reader = new CellReader('.', missing);
  const builder = new TableBuilder({
    headers: Array<undefined>(width).fill(undefined),
    readers: Array<CellReader>(width).fill(reader),
    wanted,
    literal: true,
  });
  builder.store.reserve(rows.length);
  for (const [i, row] of rows.entries()) {
    if (row.length !== width) {
      throw new InputError(`Row ${i + 1} of data has ${plural(row.length, 'value')}, but row 1 has ${width}.`, {
        key: 'data',
      });
    }
    if (builder.previewed && addPlain(builder, row, i + 1)) continue;
    const cells = Array.from(row, (value) => reader.read(String(value ?? '')));
    builder.add(cells, i + 1, (j) => ({ text: cells[j].text, line: i + 1, character: 0 }), false);
  }
  return { ...builder.finish(), skipped: [], skippedCount: 0, notes: [] };
}

/** Adds a row of numbers and labels without turning each number into text. False if a cell needs more care. */
function addPlain(builder: TableBuilder, row: InlineRows[number], line: number): boolean {
  const { values, forms, cells, collecting, slots, plan } = builder;
  for (let j = 0; j < row.length; j++) {
    const value = row[j];
    const reader = plan.readers[j];
    if (
      typeof value === 'number' &&
      Number.isFinite(value) &&
      !collecting[j] &&
      !reader.missingValues.includes(value)
    ) {
      values[j] = value;
      forms[j] = BARE;
    } else {
      cells[j] = reader.read(String(value ?? ''));
      if (cells[j].value === STRAY && slots[j] >= 0) return false;
      values[j] = cells[j].value;
      forms[j] = cells[j].form;
    }
  }
  builder.commit(line, false);
  return true;
}
