import { InputError } from '../../../common/input-error';
import { limits } from '../../../common/limits';
import type { Note } from '../../../common/note';
import { count, listed, quoted } from '../../../common/words';
import type { Labels } from '../../../engine/numeric/sample';
import { labelsOfCells } from '../../../table/rows/kinds';
import type { Table } from '../../../table/table';
import { folded, numbersOf, type Rows } from '../cells';
import type { Context } from '../context';

/** What the levels of a column are to a test, and how many there may be. */
export const LEVEL_KINDS = {
  groups: { noun: 'group', limit: limits.groups },
  factor: { noun: 'level', limit: limits.factorLevels },
  occasions: { noun: 'occasion', limit: limits.occasions },
};

/** The labels of rows that all have one, from the column's cells or, where only they were kept, from its numbers. */
export function labelsOfRows(
  table: Table,
  rows: Rows,
  j: number,
  key: string,
  tooMany = 'has more different labels than can be told apart. Number them instead.',
): Labels {
  const { name: column, cells } = table.columns[j];
  const cellCodes = table.codes.get(j);
  const numbers = cellCodes ? undefined : numbersOf(table, j);
  const labels = labelsOfCells(table.columns[j]);
  const groups = new Map<string | number | undefined, number>();
  const groupOf = (label: string | number | undefined): number =>
    groups.get(label) ?? groups.set(label, groups.size).size - 1;
  const groupOfCell = new Int32Array(cells.length).fill(-1);
  const codes = new Int32Array(rows.length);
  for (let i = 0; i < rows.length; i++) {
    const code = cellCodes?.[rows[i]];
    if (code === undefined) codes[i] = groupOf(numbers?.[rows[i]]);
    else if (code < 0) throw new InputError(`Column ${quoted(column)} ${tooMany}`, { key, column });
    else codes[i] = groupOfCell[code] >= 0 ? groupOfCell[code] : (groupOfCell[code] = groupOf(labels[code]));
  }
  return { column, names: Array.from(groups.keys(), String), codes };
}

/** The groups of rows that all have a label. There must be two or more, and not one for each row. */
export function groupRows(
  { table, notes }: Context,
  rows: Rows,
  j: number,
  key: string,
  kind: { noun: string; limit: { most: number; of: string } } = LEVEL_KINDS.groups,
): Labels {
  const { noun, limit } = kind;
  const tooMany = `has too many labels, perhaps one for every row: the limit is ${count(limit.most)} ${limit.of}.`;
  const labels = labelsOfRows(table, rows, j, key, tooMany);
  const { column, names } = labels;
  const refuse = (fault: string): never => {
    throw new InputError(`Column ${quoted(column)} ${fault}`, { key, column });
  };
  if (names.length === 1)
    refuse(`has only one ${noun}, ${quoted(names[0])}, in the rows used. A comparison needs at least two ${noun}s.`);
  if (names.length === rows.length) refuse(`has a different label for every row, so there are no ${noun}s to compare.`);
  if (names.length > limit.most) refuse(tooMany);
  notes.push(...similarLabelNotes(table, j, names, noun));
  return labels;
}

function similarLabelNotes({ columns }: Table, j: number, names: string[], noun: string): Note[] {
  const note = (kind: Note['kind'], labels: string[] | undefined, outcome: string): Note[] =>
    labels
      ? [
          {
            kind,
            code: 'similar-labels',
            text: `The labels ${listed(labels.map(quoted), 'and', 4)} in column ${quoted(columns[j].name)} differ only by ${outcome}.`,
          },
        ]
      : [];
  const used = new Set(names);
  const spellings = columns[j].cells.filter(({ text }) => used.has(text)).map(({ raw }) => raw.replaceAll('"', ''));
  return [
    ...note(
      'warning',
      clashes(names, (name) => folded(name).replace(/\.$/, '')),
      `case or a mark, and were taken as different ${noun}s`,
    ),
    ...note(
      'info',
      clashes([...new Set(spellings)], (raw) => raw.trim()),
      `padding, and were taken as one ${noun}`,
    ),
  ];
}

/** The first set of texts that share a key. */
function clashes(texts: readonly string[], keyOf: (text: string) => string): string[] | undefined {
  const byKey = new Map<string, string[]>();
  for (const text of texts) byKey.set(keyOf(text), [...(byKey.get(keyOf(text)) ?? []), text]);
  return [...byKey.values()].find((same) => same.length > 1);
}

const NUMBER = /(?<![\p{L}\d])-\d+(?:[.,]\d+)?|\d+(?:[.,]\d+)?/gu;

/** The one number in a label such as "0.5", "week 12" or "15 min"; NaN if it has none or several. */
export function numberInLabel(label: string): number {
  const found = label.match(NUMBER);
  return found?.length === 1 ? Number(found[0].replace(',', '.')) : NaN;
}

/** The same labels in numeric order, if they differ in a number alone or are ISO dates; and else as they are. */
export function inNumericOrder(labels: Labels): Labels {
  const { column, names, codes } = labels;
  const isDated = names.every((name) => /^\d{4}-\d\d(-\d\d)?$/.test(name));
  const numbers = names.map(isDated ? Date.parse : numberInLabel);
  if (
    numbers.some(Number.isNaN) ||
    (!isDated && new Set(names.map((name) => name.replace(NUMBER, '').replace(/s$/, ''))).size > 1)
  )
    return labels;
  const order = [...names.keys()].sort((a, b) => numbers[a] - numbers[b]);
  const ranks = new Int32Array(names.length);
  order.forEach((code, rank) => (ranks[code] = rank));
  return { column, names: order.map((code) => names[code]), codes: codes.map((code) => ranks[code]) };
}
