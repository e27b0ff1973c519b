import { InputError } from '../../common/input-error';
import { count, listed, quoted, quotedList } from '../../common/words';
import { EMPTY_CELLS, LISTED_LINES } from '../../table/table';
import { namesOf, type Rows } from './cells';
import { keyOf, labellingColumns, numberColumns, partsOf, type Context, type SelectedRows } from './context';
import type { ColumnFinding, DataFinding, NamedReason, RowFinding } from './findings';
import { formatOf, roleOf } from './overview';
import { nameOf } from './roles/structure';
import type { Reading, Sources } from './types';
import type { Pruned } from './values/needless';

const LISTED_ROLES = 1000;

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
        reason:
          pruned.get(j)?.reason ?? (filters.has(j) ? 'filters the rows' : excluded.has(j) ? 'left out as asked' : own),
      };
    });
}

function skippedFindings({ skippedLines, skippedLineCount }: Reading, doubtful: boolean): RowFinding[] {
  const shown = skippedLines.filter(({ reason }) => reason !== 'empty' && reason !== EMPTY_CELLS);
  return shown.length > 0 ? [{ code: 'skipped-lines', lines: skippedLineCount, shown, harmless: !doubtful }] : [];
}

/** What became of the columns, where no one named them. */
function defaultFindings({ roles: { cast }, choice }: Context, pruned: Pruned, unused: NamedReason[]): ColumnFinding[] {
  const redundant = [...pruned]
    .filter(([, { isConstant }]) => !isConstant)
    .map(([j, { reason }]) => ({ name: nameOf(cast[j]), reason }));
  const blank = cast.filter(({ column }) => column.header === '' && column.kind === 'empty');
  const filtering = choice.filters.map(({ column }) => cast[column]);
  const unlisted = new Set([...[...blank, ...filtering].map(nameOf), ...redundant.map(({ name }) => name)]);
  const tested = choice.columns.map((j) => cast[j]);
  const isMeasured = tested.some(({ role, j }) => role === 'measurement' || choice.levels.has(j));
  const unfit = isMeasured ? [] : tested.map((each) => ({ name: nameOf(each), reason: each.reason }));
  return [
    { code: 'no-measurement' as const, columns: unfit },
    { code: 'redundant-column' as const, columns: redundant },
    { code: 'unused-columns' as const, columns: unused.filter(({ name }) => !unlisted.has(name)) },
  ].filter(({ columns }) => columns.length > 0);
}

function omittedFindings({ omitted = [], omittedRows = 0 }: Reading): RowFinding[] {
  return omittedRows > 0 ? [{ code: 'omitted-rows', rows: omittedRows, first: omitted.slice(0, 5) }] : [];
}

/** Accounts for every line, column and row that the sample lacks. */
export function account(
  context: Context,
  lacking: SelectedRows & { dropped: Rows; pruned: Pruned },
): { reading: Reading; findings: DataFinding[] } {
  const { table, roles, choice } = context;
  const { trimmed, omitted, sortedBy, understood, dropped, pruned } = lacking;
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
    ...(Object.keys(understood).length > 0 && { understood }),
  };
  const columns = choice.byDefault ? defaultFindings(context, pruned, reading.unusedColumns) : [];
  return {
    reading,
    findings: [...omittedFindings(reading), ...skippedFindings(reading, trimmed.length > 0), ...columns],
  };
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
  const rest = others.length > 0 ? ` Not tested: ${listed(others, 'and', 6)}.` : '';
  throw new InputError(
    `This test needs at least ${count(least)} columns, and the only measurement is ${quotedList(names)}.${rest}`,
    { key: 'columns', ...(others.length > 0 && { keyAdvice: 'Set columns to test others all the same.' }) },
  );
}
