import { newDoubles } from '../../../common/shared-memory';
import { STRAY } from '../../../table/cells/cell';
import { labelsOfCells } from '../../../table/rows/kinds';
import type { Table } from '../../../table/table';
import { namesOf } from '../cells';
import { wordCodesOf } from '../columns/named';
import { hasBounds } from '../conditions';
import { numberColumns, type Context } from '../context';
import type { ColumnFinding } from '../findings';
import type { WordCodes } from '../roles/profile';

/** One finding for all the columns that share their labels and numbers. */
function codingFindings(table: Table, coded: { j: number; coding: WordCodes }[]): ColumnFinding[] {
  const scales: { columns: number[]; coding: WordCodes }[] = [];
  for (const { j, coding } of coded) {
    const same = scales.find((scale) => {
      const shared = [...coding.keys()].filter((label) => scale.coding.has(label));
      return shared.length > 1 && shared.every((label) => Object.is(scale.coding.get(label), coding.get(label)));
    });
    if (same) Object.assign(same, { columns: [...same.columns, j], coding: new Map([...same.coding, ...coding]) });
    else scales.push({ columns: [j], coding });
  }
  return scales.map(({ columns, coding }) => ({
    code: 'coded-words',
    columns: namesOf(table, columns),
    codes: [...coding].filter(([, code]) => !Number.isNaN(code)).sort((a, b) => a[1] - b[1]),
    unrated: [...coding].filter(([, code]) => Number.isNaN(code)).map(([label]) => label),
  }));
}

/** The same table, with numbers for the columns of words that are tested, or that a filter sets bounds to. */
export function withCodedWords(context: Context): Table {
  const { table, choice, findings } = context;
  const tested = numberColumns(choice);
  const bounded = choice.filters.filter(({ conditions }) => hasBounds(conditions)).map(({ column }) => column);
  const coded = [...new Set([...tested, ...bounded])].flatMap((j) => {
    const coding = wordCodesOf(context, j);
    return coding ? [{ j, coding }] : [];
  });
  if (coded.length === 0) return table;

  const numbers = [...new Set([...table.wanted.numbers, ...coded.map(({ j }) => j)])];
  const [before, width] = [table.wanted.numbers.length, numbers.length];
  const values = newDoubles(table.rows * width);
  for (let row = 0; row < table.rows; row++)
    for (let slot = 0; slot < before; slot++) values[row * width + slot] = table.values[row * before + slot];
  const strays = new Map(
    [...table.strays].map(([at, cell]) => [Math.floor(at / before) * width + (at % before), cell]),
  );
  for (const { j, coding } of coded) {
    const [cells, slot] = [table.codes.get(j) as Int32Array, numbers.indexOf(j)];
    // A label that the coding lacks is an error only if its row is used.
    const numberOfCell = labelsOfCells(table.columns[j]).map((label) =>
      label === undefined ? NaN : (coding.get(label) ?? STRAY),
    );
    for (let row = 0; row < table.rows; row++) values[row * width + slot] = numberOfCell[cells[row]] ?? STRAY;
  }
  findings.push(
    ...codingFindings(
      table,
      coded.filter(({ j }) => tested.includes(j)),
    ),
  );
  return { ...table, wanted: { ...table.wanted, numbers }, values, strays, finite: values.every(Number.isFinite) };
}
