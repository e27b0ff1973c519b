import { InputError } from '../../../common/input-error';
import { quoted } from '../../../common/words';
import { STRAY } from '../../../table/cells/cell';
import { spell } from '../../../table/cells/number';
import { decimalFixes, formatFix, type Format, type Range } from '../../../table/format';
import { unevenRow } from '../../../table/rows/uneven';
import type { Table } from '../../../table/table';
import { cellPlace, keepRows, slotsOf, type Rows } from '../cells';
import { wordCodesOf } from '../columns/named';
import { numberColumns, type Context } from '../context';

/** Whether a row has too many cells, or so few that its numbers may have shifted. */
export function unevenTest({ uneven, columns }: Table): (row: number) => boolean {
  const needed = columns.findLastIndex(({ kind }) => kind === 'number' || kind === 'id') + 1;
  return (row) => {
    const cells = uneven.get(row);
    return cells !== undefined && (cells > columns.length || cells < needed);
  };
}

/**
 * Parts from `rows` the lines of text at either end of the table that have no number in a used column. With
 * `unevenOnly`, a line of the table's width stays, so that its unreadable cell is reported.
 */
export function trimEdges(
  table: Table,
  rows: Rows,
  used: readonly number[],
  unevenOnly: boolean,
): { rows: Rows; trimmed: number[] } {
  const trimmed: number[] = [];
  if (!table.layout || (table.finite && table.uneven.size === 0)) return { rows, trimmed };
  const { values } = table;
  const [slots, width] = [slotsOf(table, used), table.wanted.numbers.length];
  const has = (row: number, test: (value: number) => boolean): boolean =>
    slots.some((slot) => test(values[row * width + slot]));
  let [first, last] = [0, table.rows - 1];
  while (first <= last && !has(first, Number.isFinite)) first++;
  while (last >= first && !has(last, Number.isFinite)) last--;
  if (first > last) return { rows, trimmed };
  const isUneven = unevenTest(table);
  const kept = keepRows(rows, (row) => {
    const isText =
      (row < first || row > last) && (isUneven(row) || (!unevenOnly && has(row, (value) => value === STRAY)));
    if (isText) trimmed.push(row);
    return !isText;
  });
  return { rows: kept, trimmed };
}

export function refuseUneven(table: Table, rows: Rows, omit?: (number | Range)[]): void {
  const misfits = table.uneven.size > 0 ? rows.filter(unevenTest(table)) : [];
  if (misfits.length === 0 || !table.layout) return;
  const lines = Array.from(misfits, (row) => table.lines[row]);
  throw unevenRow(table.layout, table.uneven.get(misfits[0]) ?? 0, lines[0], { lines, omit });
}

/** Refuses a label that `levels`, or the column's answer scale, gives no number. */
export function refuseUnlistedWords(context: Context, rows: Rows, used = numberColumns(context.choice)): void {
  const { table, keys } = context;
  const width = table.wanted.numbers.length;
  for (const j of used.filter((each) => table.columns[each].kind === 'text' && table.codes.has(each))) {
    const [slot] = slotsOf(table, [j]);
    const row = rows.find((each) => table.values[each * width + slot] === STRAY);
    const cell = row === undefined ? undefined : table.columns[j].cells.at(table.codes.get(j)?.[row] ?? -1)?.text;
    if (row === undefined || cell === undefined || !wordCodesOf(context, j)) continue;
    const { words, place } = cellPlace(table, row, j);
    const { format = {} } = keys;
    throw new InputError(`${quoted(cell)} in ${words} has no place in the order of its labels.`, {
      ...place,
      key: 'levels',
      cell,
      keyAdvice: 'Set levels to a list that has it, or format.missing to leave its rows out.',
      fixes: [
        { label: 'Change the order', set: {}, focus: 'levels' },
        formatFix(`Treat ${quoted(cell)} as missing`, format, { missing: [...(format.missing ?? []), cell] }),
      ],
    });
  }
}

export function refuseStrays(table: Table, rows: Rows, used: readonly number[], format: Format): void {
  if (table.finite) return;
  const [slots, width] = [slotsOf(table, used), table.wanted.numbers.length];
  for (const row of rows) {
    for (let i = 0; i < slots.length; i++) {
      if (table.values[row * width + slots[i]] === STRAY)
        throw strayError(table, row, used[i], row * width + slots[i], format);
    }
  }
}

function strayError(table: Table, row: number, j: number, index: number, format: Format): InputError {
  const cell = table.strays.get(index);
  const { words, place } = cellPlace(table, row, j, cell?.line);
  if (!cell) return new InputError(`The cell in ${words} is not a number.`, place);

  const { text, character } = cell;
  const fixes = [formatFix(`Treat ${quoted(text)} as missing`, format, { missing: [...(format.missing ?? []), text] })];
  const { point = NaN, comma = NaN } = spell(text) ?? {};
  let [fault, remedy] = ['is not a number', 'Correct it, or treat it as missing.'];
  let keyAdvice = 'Set format.missing to leave its row out.';
  if (Number.isFinite(point) || Number.isFinite(comma)) {
    fault = `is not a number where the decimal mark is ${quoted(table.columns[j].reader.decimal)}`;
    [remedy, keyAdvice] = ['Correct it, or change the mark.', 'Set format.decimal to do so.'];
    if (format.decimal !== undefined) fixes.unshift(decimalFixes(format)[Number.isFinite(point) ? 0 : 1]);
  } else if (!Number.isNaN(point) || !Number.isNaN(comma)) fault = 'is too large for a number';
  else if (row === 0 && table.layout && !table.layout.header) {
    keyAdvice += ' Set format.header to true if the line is the header.';
    fixes.push(formatFix('Read the line as the header', format, { header: true }));
  }
  const where = table.layout && !table.layout.origin ? { character } : {};
  return new InputError(`${quoted(text)} in ${words} ${fault}. ${remedy}`, {
    ...place,
    ...where,
    cell: text,
    fixes,
    keyAdvice,
  });
}
