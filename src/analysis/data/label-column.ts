import { InputError } from '../../common/input-error';
import { listed, quoted } from '../../common/words';
import { labelsOfCells } from '../../table/rows/kinds';
import type { Column, Table } from '../../table/table';

function whyNoLabels(column: Column, rows: number): string {
  const labels = new Set(labelsOfCells(column));
  labels.delete(undefined);
  if (column.complete && labels.size === 1) return `${quoted(column.name)} has only one group`;
  if (column.complete && labels.size === rows) return `${quoted(column.name)} has a different label for every row`;
  return `${quoted(column.name)} has too many different labels`;
}

/** The file's only column of labels, or its only one of text. With more, the user must say which. */
export function chooseLabelColumn({ columns, rows }: Table, taken: readonly number[], key: string): number {
  const free = columns.filter((_, j) => !taken.includes(j));
  const candidates = free.filter(({ labels }) => labels);
  const textual = candidates.filter(({ kind }) => kind === 'text');
  const only = [textual, candidates].find((list) => list.length === 1);
  if (only) return columns.indexOf(only[0]);

  if (candidates.length === 0) {
    const reasons = free.filter(({ kind }) => kind === 'text').map((column) => whyNoLabels(column, rows));
    const detail = reasons.length > 0 ? `: ${listed(reasons, 'and', 4)}` : '';
    throw new InputError(
      `No column has 2 to 20 repeated labels to group the rows by${detail}. Name the column in ${key}.`,
      { key },
    );
  }
  const names = [...new Set([...textual, ...candidates])].map(({ name }) => name);
  throw new InputError(
    `Several columns could hold the groups: ${listed(names.map(quoted), 'and', 12)}. Choose one with ${key}.`,
    {
      key,
      fixes: names.slice(0, 20).map((name) => ({ label: `Group by ${quoted(name)}`, set: { [key]: name } })),
    },
  );
}
