import { InputError } from '../../common/input-error';
import { limits } from '../../common/limits';
import type { Note } from '../../common/note';
import { count, listed, quoted } from '../../common/words';
import type { Labels } from '../../engine/numeric/sample';
import { labelsOfCells } from '../../table/rows/kinds';
import type { Table } from '../../table/table';
import { folded } from './column-refs';
import type { Rows } from './rows';

/** Whether a row has a label in column `j`. */
export function labelTest(table: Table, j: number): (row: number) => boolean {
  const labels = labelsOfCells(table.columns[j]);
  const codes = table.codes.get(j) as Int32Array;
  return (row) => codes[row] < 0 || labels[codes[row]] !== undefined;
}

/** The groups of rows that all have a label. */
export function groupRows(table: Table, rows: Rows, j: number, key: string, notes: Note[]): Labels {
  const { name: column, cells } = table.columns[j];
  const refuse = (fault: string): never => {
    throw new InputError(`Column ${quoted(column)} ${fault}`, { key, column });
  };
  const tooMany = `has too many labels, perhaps one for every row: the limit is ${count(limits.groups.most)} ${limits.groups.of}.`;
  const labels = labelsOfCells(table.columns[j]);
  const cellCodes = table.codes.get(j) as Int32Array;
  const groups = new Map<string, number>();
  const groupOfCell = new Int32Array(cells.length).fill(-1);
  const codes = new Int32Array(rows.length);
  for (let i = 0; i < rows.length; i++) {
    const code = cellCodes[rows[i]];
    if (code < 0) refuse(tooMany);
    if (groupOfCell[code] < 0) {
      const label = labels[code] as string;
      groupOfCell[code] = groups.get(label) ?? groups.size;
      groups.set(label, groupOfCell[code]);
    }
    codes[i] = groupOfCell[code];
  }
  const names = [...groups.keys()];
  if (names.length === 1)
    refuse(`has only one group, ${quoted(names[0])}, in the rows used. A comparison needs at least two groups.`);
  if (names.length === rows.length)
    refuse(`has a different label for every row, so there are no groups to compare. Choose another with ${key}.`);
  if (names.length > limits.groups.most) refuse(tooMany);

  const warn = (text: string): number => notes.push({ kind: 'warning', code: 'similar-labels', text });
  const alike = clashes(names, (name) => folded(name).replace(/\.$/, ''));
  if (alike) {
    warn(
      `The labels ${listed(alike.map(quoted))} in column ${quoted(column)} differ only by case or a mark, and were taken as different groups.`,
    );
  }
  const spellings = cells.filter((_, code) => groupOfCell[code] >= 0);
  const padded = clashes([...new Set(spellings.map(({ raw }) => raw.replaceAll('"', '')))], (raw) => raw.trim());
  if (padded) {
    warn(
      `The labels ${listed(padded.map(quoted), 'and', 4)} in column ${quoted(column)} differ only by padding, and were taken as one group.`,
    );
  }
  return { column, names, codes };
}

/** The first set of texts that share a key. */
function clashes(texts: readonly string[], keyOf: (text: string) => string): string[] | undefined {
  const byKey = new Map<string, string[]>();
  for (const text of texts) byKey.set(keyOf(text), [...(byKey.get(keyOf(text)) ?? []), text]);
  return [...byKey.values()].find((same) => same.length > 1);
}
