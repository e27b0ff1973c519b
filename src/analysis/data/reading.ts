import type { Note } from '../../common/note';
import { listed, plural, quoted } from '../../common/words';
import { EMPTY_CELLS, LISTED_LINES, type Table } from '../../table/table';
import { labellingColumns, numberColumns, type Choice } from './named-columns';
import { formatOf, roleOf } from './overview';
import { quotedList } from './places';
import type { Roles } from './roles';
import { nameOf } from './roles/structure';
import type { Rows } from './rows';
import type { Selection } from './select-rows';
import type { Reading } from './types';

const LISTED_ROLES = 1000;
const FILTERS = 'filters the rows';

/** Why each column that the roles chose was left out after all. */
export type Pruned = Map<number, { reason: string; isConstant: boolean }>;

function unusedColumns({ cast }: Roles, choice: Choice, pruned: Pruned): Reading['unusedColumns'] {
  const used = new Set([...numberColumns(choice), ...labellingColumns(choice)]);
  const filters = new Set(choice.filters.map(({ column }) => column));
  const excluded = new Set(choice.excluded);
  const unchosen = !choice.byDefault
    ? 'not chosen'
    : choice.occasions === undefined
      ? 'not one of the occasions'
      : 'does not change within subjects';
  return cast
    .filter(({ j }) => !used.has(j))
    .map((each) => {
      const { j, role, reason } = each;
      const own = role !== 'measurement' ? reason : choice.times.includes(j) ? 'orders the rows' : unchosen;
      return {
        name: nameOf(each),
        reason: pruned.get(j)?.reason ?? (filters.has(j) ? FILTERS : excluded.has(j) ? 'left out as asked' : own),
      };
    });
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

/** What became of the columns, where no one named them. */
function defaultNotes({ cast }: Roles, choice: Choice, pruned: Pruned, unused: Reading['unusedColumns']): Note[] {
  const note = (code: string, items: string[], text: (list: string) => string): Note[] =>
    items.length > 0 ? [{ kind: 'info', code, text: text(listed(items, 'and', 6)) }] : [];
  const redundant = [...pruned]
    .filter(([, { isConstant }]) => !isConstant)
    .map(([j, { reason }]) => ({ name: nameOf(cast[j]), reason }));
  const blank = cast.filter(({ column }) => column.header === '' && column.kind === 'empty').map(nameOf);
  const unlisted = new Set([...blank, ...redundant.map(({ name }) => name)]);
  const shown = unused.filter(({ name, reason }) => !unlisted.has(name) && reason !== FILTERS);
  const withReason = ({ name, reason }: { name: string; reason: string }): string => `${quoted(name)} (${reason})`;
  const tested = choice.columns.map((j) => cast[j]);
  const unfit = tested.some(({ role }) => role === 'measurement')
    ? []
    : tested.map((each) => ({ name: nameOf(each), reason: each.reason }));
  return [
    ...note(
      'no-measurement',
      unfit.map(withReason),
      (list) => `No column looks like a measurement, so the test took ${list}.`,
    ),
    ...note(
      'redundant-column',
      redundant.map(withReason),
      (list) => `Left out, as the other columns say it all: ${list}.`,
    ),
    ...note('unused-columns', shown.map(withReason), (list) => `Not tested: ${list}.`),
  ];
}

function omittedNote({ omitted = [], omittedRows = 0 }: Reading): Note[] {
  if (omittedRows === 0) return [];
  const rows = omitted
    .slice(0, 5)
    .map(({ line, label }) => (label === undefined ? `line ${line}` : `${quotedList([label])} (line ${line})`));
  const list = listed([...rows, ...(omittedRows > rows.length ? [`${omittedRows - rows.length} more`] : [])]);
  const text = `${plural(omittedRows, 'row')} ${omittedRows === 1 ? 'was' : 'were'} left out as asked: ${list}.`;
  return [
    {
      kind: 'info',
      code: 'omitted-rows',
      text,
      fixes: [{ label: `Put ${omittedRows === 1 ? 'it' : 'them'} back`, set: { omit: null } }],
    },
  ];
}

/** Accounts for every line, column and row that the sample lacks. */
export function account(
  table: Table,
  roles: Roles,
  choice: Choice,
  lacking: Selection & { dropped: Rows; pruned: Pruned },
): { reading: Reading; notes: Note[] } {
  const { trimmed, omitted, sortedBy, dropped, pruned } = lacking;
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
    unusedColumns: unusedColumns(roles, choice, pruned),
    roles: roles.cast.slice(0, LISTED_ROLES).map(roleOf),
    ...(omitted.length > 0 && {
      omitted: omitted.slice(0, LISTED_LINES).map((row) => ({ line: table.lines[row], ...roles.nameRow(row) })),
      omittedRows: omitted.length,
    }),
    ...(sortedBy !== undefined && { sortedBy }),
  };
  const columns = choice.byDefault ? defaultNotes(roles, choice, pruned, reading.unusedColumns) : [];
  return { reading, notes: [...omittedNote(reading), ...skippedNote(reading, trimmed.length > 0), ...columns] };
}
