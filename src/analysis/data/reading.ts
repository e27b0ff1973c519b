import type { Note } from '../../common/note';
import { listed, plural, quoted } from '../../common/words';
import { EMPTY_CELLS, LISTED_LINES, type Table } from '../../table/table';
import { reasonUnfit, type Choice } from './choice';
import { formatOf, roleOf } from './overview';
import type { Rows } from './rows';
import type { DataKeys, Reading } from './types';

interface Omissions {
  /** Rows at the table's ends that have text and no number in the used columns. */
  trimmed: number[];
  dropped: Rows;
  unlabelled: number;
  kept: number;
}

function unusedColumns(table: Table, choice: Choice, keys: DataKeys): Reading['unusedColumns'] {
  const used = new Set([...choice.columns, ...choice.minus, choice.label]);
  const filters = new Set(choice.filters.map(({ column }) => column));
  return table.columns.flatMap((column, j) => {
    if (used.has(j)) return [];
    const unfit = reasonUnfit(column, table) ?? (keys.columns?.length ? 'not chosen' : 'used otherwise');
    return [{ name: column.name, reason: filters.has(j) ? 'filters the rows' : unfit }];
  });
}

function droppedNote({ dropped, unlabelled, kept }: Omissions): Note[] {
  const { length } = dropped;
  if (length === 0) return [];
  const lack = unlabelled === 0 ? 'a missing value' : unlabelled === length ? 'no label' : `a missing value or label`;
  const detail = unlabelled > 0 && unlabelled < length ? ` (${unlabelled} with no label)` : '';
  const text = `${plural(length, 'row')} with ${lack} ${length === 1 ? 'was' : 'were'} left out${detail}.`;
  return [{ kind: length > kept ? 'warning' : 'info', code: 'dropped-rows', text }];
}

function skippedNote({ skippedLines, skippedLineCount }: Reading, doubtful: boolean): Note[] {
  const shown = skippedLines.filter(({ reason }) => reason !== 'empty' && reason !== EMPTY_CELLS);
  if (shown.length === 0) return [];
  const lines = listed(
    shown.map(({ line, reason }) => `line ${line} (${reason})`),
    'and',
    4,
  );
  const text = `${plural(skippedLineCount, 'line')} ${skippedLineCount === 1 ? 'was' : 'were'} skipped${shown.length < skippedLineCount ? ', among them' : ':'} ${lines}.`;
  return [{ kind: doubtful ? 'warning' : 'info', code: 'skipped-lines', text }];
}

function unusedNote(table: Table, unused: Reading['unusedColumns']): Note[] {
  const blank = new Set(
    table.columns.filter(({ header, kind }) => header === '' && kind === 'empty').map(({ name }) => name),
  );
  const shown = unused.filter(({ name, reason }) => !blank.has(name) && reason !== 'filters the rows');
  if (shown.length === 0) return [];
  const columns = listed(
    shown.map(({ name, reason }) => `${quoted(name)} (${reason})`),
    'and',
    6,
  );
  return [{ kind: 'info', code: 'unused-columns', text: `Not tested: ${columns}.` }];
}

/** Accounts for every line, column and row that the sample lacks. */
export function account(
  table: Table,
  choice: Choice,
  keys: DataKeys,
  omissions: Omissions,
): { reading: Reading; notes: Note[] } {
  const { trimmed, dropped } = omissions;
  const format = formatOf(table);
  const edges = trimmed
    .slice(0, LISTED_LINES)
    .map((row) => ({ line: table.lines[row], reason: 'no number in a tested column' }));
  const reading: Reading = {
    ...(format && { format }),
    rows: table.rows,
    droppedRows: dropped.length,
    droppedLines: Array.from(dropped.subarray(0, LISTED_LINES), (row) => table.lines[row]),
    skippedLines: [...table.skipped, ...edges].sort((a, b) => a.line - b.line).slice(0, LISTED_LINES),
    skippedLineCount: table.skippedCount + trimmed.length,
    unusedColumns: unusedColumns(table, choice, keys),
    roles: table.columns.map(roleOf),
  };
  const unused = keys.columns?.length ? [] : unusedNote(table, reading.unusedColumns);
  return { reading, notes: [...droppedNote(omissions), ...skippedNote(reading, trimmed.length > 0), ...unused] };
}
