import { InputError } from '../../common/input-error';
import type { Note } from '../../common/note';
import { count, listed, plural, quoted, quotedList } from '../../common/words';
import { EMPTY_CELLS, LISTED_LINES } from '../../table/table';
import { namesOf, type Rows } from './cells';
import { keyOf, labellingColumns, numberColumns, partsOf, type Context } from './context';
import { formatOf, roleOf } from './overview';
import { nameOf } from './roles/structure';
import type { SelectedRows } from './rows';
import type { Reading, Sources } from './types';
import type { Pruned } from './values/needless';

const LISTED_ROLES = 1000;
const FILTERS = 'filters the rows';

function unusedColumns(context: Context, pruned: Pruned): Reading['unusedColumns'] {
  const { choice } = context;
  const { cast } = context.roles;
  const used = new Set([...numberColumns(choice), ...labellingColumns(choice)]);
  const filters = new Set(choice.filters.map(({ column }) => column));
  const excluded = new Set(choice.excluded);
  const unchosen = !choice.byDefault
    ? 'not chosen'
    : choice.occasions.length === 0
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
function defaultNotes(context: Context, pruned: Pruned, unused: Reading['unusedColumns']): Note[] {
  const { choice } = context;
  const { cast } = context.roles;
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
  context: Context,
  lacking: SelectedRows & { dropped: Rows; pruned: Pruned },
): { reading: Reading; notes: Note[] } {
  const { table, roles, choice } = context;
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
    unusedColumns: unusedColumns(context, pruned),
    roles: roles.cast.slice(0, LISTED_ROLES).map(roleOf),
    ...(omitted.length > 0 && {
      omitted: omitted.slice(0, LISTED_LINES).map((row) => ({ line: table.lines[row], ...roles.nameRow(row) })),
      omittedRows: omitted.length,
    }),
    ...(sortedBy !== undefined && { sortedBy }),
  };
  const columns = choice.byDefault ? defaultNotes(context, pruned, reading.unusedColumns) : [];
  return { reading, notes: [...omittedNote(reading), ...skippedNote(reading, trimmed.length > 0), ...columns] };
}

export function sourcesOf({ table, choice, needs }: Context): Sources {
  const keys: NonNullable<Sources['keys']> = {};
  for (const [part] of partsOf(choice)) {
    const names = namesOf(table, choice[part]);
    const takesList = part === 'factors' || part === 'covariates' || part === 'against';
    keys[keyOf(needs, part)] = takesList || names.length > 1 ? names : names[0];
  }
  if (choice.headerFactors) keys[keyOf(needs, 'occasions')] = choice.headerFactors.map(({ column }) => column);
  return {
    columns: namesOf(table, choice.columns),
    minus: namesOf(table, choice.minus),
    ...(Object.keys(keys).length > 0 && { keys }),
  };
}

/** Refuses a file whose only measurement is too few for the test, and says why the other numbers were passed over. */
export function refuseOneMeasurement(context: Context, names: string[], { unusedColumns }: Reading): void {
  const { table, roles, choice, keys, needs } = context;
  const least = needs.leastColumns ?? 1;
  if (!table.layout || !choice.byDefault || names.length > 1 || least === 1 || keys.contrasts || keys.stack) return;
  const numeric = new Set(roles.cast.filter(({ column }) => column.kind === 'number').map(({ column }) => column.name));
  const others = unusedColumns
    .filter(({ name }) => numeric.has(name))
    .map(({ name, reason }) => `${quoted(name)} (${reason})`);
  const rest =
    others.length > 0 ? ` Not tested: ${listed(others, 'and', 6)}. Set columns to test others all the same.` : '';
  throw new InputError(
    `This test needs at least ${count(least)} columns, and the only measurement is ${quotedList(names)}.${rest}`,
    { key: 'columns' },
  );
}
