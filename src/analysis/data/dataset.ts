import { InputError } from '../../common/input-error';
import { listed, quoted } from '../../common/words';
import type { Sample } from '../../engine/numeric/sample';
import { decimalNotes } from '../../table/decimal';
import type { Table } from '../../table/table';
import type { Choice } from './choice';
import { refuseStrays, refuseUneven, trimEdges } from './faults';
import { groupRows, labelTest } from './labels';
import { derivedNames, deriveNumbers, isDifferenced } from './numbers';
import { overviewOf } from './overview';
import { cellPlace, slotsOf } from './places';
import { account } from './reading';
import { keepRows, rowsInRange, type Rows } from './rows';
import { suspicions } from './suspicions';
import type { DataKeys, DataNeeds, Dataset } from './types';
import { filterRows } from './where';

/** Applies the keys to a table that holds the chosen columns, in the order that the docs give. */
export function datasetOf(table: Table, choice: Choice, keys: DataKeys, needs: DataNeeds): Dataset {
  const used = [...new Set([...choice.columns, ...choice.minus])];
  const notes = [...table.notes];
  if (table.layout)
    notes.push(
      ...decimalNotes(
        used.map((j) => table.columns[j]),
        table.columns,
        table.layout,
      ),
    );

  const { rows: inRange, trimmed } = trimEdges(table, rowsInRange(table, keys), used);
  refuseUneven(table, inRange);
  const selected = choice.filters.reduce((rows, filter) => filterRows(table, rows, filter, notes), inRange);
  refuseStrays(table, selected, used, keys.format ?? {});

  const derived = deriveNumbers(table, selected, choice, keys);
  const candidates = selected.subarray(selected.length - derived.n);
  const hasLabel = choice.label === undefined ? () => true : labelTest(table, choice.label);
  const isComplete = (row: number, i: number): boolean =>
    (table.finite || !Number.isNaN(derived.values[i * derived.k])) && hasLabel(row);
  const rows = table.finite && choice.label === undefined ? candidates : keepRows(candidates, isComplete);
  const dropped = rows === candidates ? new Uint32Array(0) : keepRows(candidates, (row, i) => !isComplete(row, i));
  if (rows.length === 0) refuseNoRows(table, used, choice, keys, derived.n);
  if (needs.series) refuseGap(table, selected, rows, dropped, used);

  const sample = dropped.length === 0 ? derived : compacted(derived, candidates, rows, table);
  const labels =
    choice.label === undefined ? undefined : groupRows(table, rows, choice.label, needs.labels?.key ?? '', notes);
  const [columns, minus] = [choice.columns, choice.minus].map((list) => list.map((j) => table.columns[j].name));
  const unlabelled = dropped.reduce((sum, row) => sum + Number(!hasLabel(row)), 0);
  const { reading, notes: omissions } = account(table, choice, keys, {
    trimmed,
    dropped,
    unlabelled,
    kept: rows.length,
  });
  const { lines } = table;
  return {
    sample,
    columns: derivedNames(columns, minus, keys),
    sources: { columns, minus },
    locate: (index) => ({ row: rows[index] + 1, line: lines[rows[index]] }),
    ...(labels && { labels }),
    reading,
    overview: overviewOf(table),
    notes: [...notes, ...suspicions(table, rows, used, keys, needs), ...omissions],
  };
}

/** The sample without its dropped rows. It is closed up in place unless it shares the table's memory. */
function compacted({ values, k }: Sample, candidates: Rows, rows: Rows, table: Table): Sample {
  const n = rows.length;
  const target = values.buffer === table.values.buffer ? new Float64Array(n * k) : values;
  for (let i = 0, from = 0; i < n; i++, from++) {
    while (candidates[from] !== rows[i]) from++;
    for (let j = 0; j < k; j++) target[i * k + j] = values[from * k + j];
  }
  return { values: target.subarray(0, n * k), n, k };
}

function refuseNoRows(table: Table, used: number[], { label }: Choice, keys: DataKeys, candidates: number): never {
  if (candidates === 0 && isDifferenced(keys)) {
    throw new InputError(`There are too few rows: the ${keys.transform} transform needs at least 2.`, {
      key: 'transform',
    });
  }
  const names = [...used, ...(label === undefined ? [] : [label])].map((j) => quoted(table.columns[j].name));
  throw new InputError(`No rows are left: none has a value in all of ${listed(names, 'and', 12)}.`, { key: 'columns' });
}

function refuseGap(table: Table, selected: Rows, rows: Rows, dropped: Rows, used: number[]): void {
  const gap = dropped.find((row) => row > rows[0] && row < rows[rows.length - 1]);
  if (gap === undefined) return;
  const width = table.wanted.numbers.length;
  const at = slotsOf(table, used).findIndex((slot) => Number.isNaN(table.values[gap * width + slot]));
  const { words, place } = cellPlace(table, gap, used[Math.max(0, at)]);
  const fixes = [{ label: 'Use the rows before the gap', set: { rows: [selected[0] + 1, gap] } }];
  throw new InputError(
    `The series has a gap: ${words} is missing. Fill it in, or use rows to choose a stretch with no gap.`,
    { ...place, fixes },
  );
}
