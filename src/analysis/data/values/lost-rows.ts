import { InputError } from '../../../common/input-error';
import type { Json } from '../../../common/note';
import { count, plural, quotedList } from '../../../common/words';
import { leaveOutRemedies, lostGroupFact } from '../../../questions/shared/notes/rows';
import { labelTest, levelsOf, namesOf, slotsOf, type Rows } from '../cells';
import { isDifferenced, keyOf, labellingColumns, numberColumns, type CompleteRows, type Context } from '../context';
import type { ColumnsLeftOut, RowFinding } from '../findings';

/** The share of rows lost at which the note names the columns to blame, and at which it warns. */
const [NOTABLE, HARMFUL] = [0.1, 0.3];

interface Blame {
  columns: number[];
  /** The dropped rows that have all the other columns. */
  regained: number;
}

/** The emptiest columns: as many as leave the most values in complete rows, once they are gone. */
function blameFor({ table, choice }: Context, dropped: Rows, kept: number): Blame {
  const used = numberColumns(choice);
  const [slots, width] = [slotsOf(table, used), table.wanted.numbers.length];
  const lacks = (row: number, at: number): boolean => Number.isNaN(table.values[row * width + slots[at]]);
  const missing = used.map((_, at) => dropped.reduce((sum, row) => sum + Number(lacks(row, at)), 0));
  const order = [...used.keys()].filter((at) => missing[at] > 0).sort((a, b) => missing[b] - missing[a]);
  // For each number of the emptiest columns left out, the rows that this just completes.
  const completed = Array<number>(order.length + 1).fill(0);
  for (const row of dropped) completed[order.findLastIndex((at) => lacks(row, at)) + 1]++;
  let best = { left: Math.min(1, order.length), regained: completed[1] ?? 0 };
  for (let left = 1, regained = 0; left <= order.length; left++) {
    regained += completed[left];
    if ((kept + regained) * (used.length - left) > (kept + best.regained) * (used.length - best.left))
      best = { left, regained };
  }
  return { columns: order.slice(0, best.left).map((at) => used[at]), regained: best.regained };
}

/** The keys that do without some columns; none if that would leave nothing to test. */
function withoutColumns(
  { table, choice, keys, needs }: Context,
  { columns: gone }: Blame,
  keptRows?: number,
): ColumnsLeftOut | undefined {
  const stays = (j: number): boolean => !gone.includes(j);
  const pairs = [...choice.columns.keys()].filter((at) => stays(choice.columns[at]) && stays(choice.minus[at]));
  if (gone.length === 0 || pairs.length === 0 || (choice.against.length > 0 && !choice.against.some(stays)))
    return undefined;
  const set: Record<string, Json> = {};
  if (choice.byDefault && choice.minus.length === 0) set.exclude = [...(keys.exclude ?? []), ...namesOf(table, gone)];
  else
    set.columns = namesOf(
      table,
      pairs.map((at) => choice.columns[at]),
    );
  if (choice.minus.length > 0)
    set.minus = namesOf(
      table,
      pairs.map((at) => choice.minus[at]),
    );
  for (const part of ['covariates', 'against'] as const) {
    if (!choice[part].every(stays)) set[keyOf(needs, part)] = namesOf(table, choice[part].filter(stays));
  }
  return { columns: namesOf(table, gone), keys: set, keptRows };
}

/** Refuses a sample that missing values have emptied, or have left with too few rows for columns that no one chose. */
export function refuseEmptied(context: Context, { rows, dropped, inputs }: CompleteRows): void {
  const { table, choice, keys } = context;
  const kept = rows.length;
  if (kept === 0 && dropped.length === 0 && inputs.length < 2 && isDifferenced(keys)) {
    throw new InputError(`There are too few rows: the ${keys.transform} transform needs at least 2.`, {
      key: 'transform',
    });
  }
  if (kept > 0 && !(choice.byDefault && kept <= choice.columns.length + 1 && dropped.length > 2 * kept)) return;
  const blame = blameFor(context, dropped, kept);
  const fixes = leaveOutRemedies(
    blame.regained > kept ? withoutColumns(context, blame, kept + blame.regained) : undefined,
  );
  if (kept > 0 && fixes.length === 0) return;
  const all = quotedList(namesOf(table, [...numberColumns(choice), ...labellingColumns(choice)]), 12);
  const fault =
    kept === 0
      ? `No rows are left: none has a value in all of ${all}.`
      : `Only ${count(kept)} of ${plural(kept + dropped.length, 'row')} ${kept === 1 ? 'has' : 'have'} a value in every column.`;
  if (fixes.length === 0) throw new InputError(fault, { key: 'columns' });
  const emptiest = quotedList(namesOf(table, blame.columns));
  throw new InputError(`${fault} Most lack ${emptiest}.`, {
    keyAdvice: `Set ${choice.byDefault ? 'exclude' : 'columns'} to do without ${blame.columns.length === 1 ? 'it' : 'them'}.`,
    key: 'columns',
    question: `${kept === 0 ? 'No row has' : 'Too few rows have'} a value in every column. Which columns should be left out?`,
    fixes: [...fixes, { label: 'Choose the columns', set: {}, focus: 'columns' }],
  });
}

/** A finding for the first label of which a whole level is among the dropped rows. It is an error if no two levels are left. */
function lostGroupFindings(context: Context, { rows, dropped }: CompleteRows): RowFinding[] {
  const { table, choice } = context;
  for (const j of [...choice.labels, ...choice.occasions, ...choice.factors]) {
    const { codes, names } = levelsOf(table, j);
    const present = new Uint8Array(names.length);
    for (const row of rows) present[codes[row]] = 1;
    const gone = dropped.filter((row) => codes[row] >= 0 && !present[codes[row]]);
    const blame = blameFor(context, gone, 0);
    if (blame.columns.length === 0) continue;
    const lost = [...new Set(Array.from(gone, (row) => names[codes[row]]))];
    const without = blame.regained > 0 ? withoutColumns(context, blame) : undefined;
    const column = table.columns[j].name;
    const finding = {
      code: 'lost-group',
      column,
      groups: lost,
      blamed: namesOf(table, blame.columns),
      without,
    } as const;
    if (present.reduce((sum, each) => sum + each, 0) >= 2) return [finding];
    const fixes = leaveOutRemedies(without);
    throw new InputError(`${lostGroupFact(finding)} That leaves only one group.`, { key: 'columns', column, fixes });
  }
  return [];
}

/** Refuses rows among which missing values have left one group, before the want of a second is blamed on the labels. */
export function refuseOneGroupLeft(context: Context, complete: CompleteRows): void {
  if (complete.dropped.length > 0) lostGroupFindings(context, complete);
}

/** Says how many rows lack a value and, where they are many or a whole group, which columns cost them. */
export function lostRowFindings(context: Context, complete: CompleteRows): RowFinding[] {
  const { table, choice, keys, needs } = context;
  const { dropped, rows } = complete;
  const { length } = dropped;
  if (length === 0) return [];
  const share = length / (length + rows.length);
  const labelTests = labellingColumns(choice).map((j) => labelTest(table, j));
  const unlabelled = dropped.filter((row) => !labelTests.every((hasLabel) => hasLabel(row))).length;
  const unlabelledIn = labellingColumns(choice).filter((_, at) => !dropped.every(labelTests[at]));
  const isNotable = share >= NOTABLE && length >= 3 && numberColumns(choice).length > 1;
  const blame = isNotable ? blameFor(context, dropped, rows.length) : undefined;
  const groups = lostGroupFindings(context, complete);
  // The loss of a group is the graver, and has the same remedy.
  const isHarmful = share > HARMFUL && groups.length === 0 && (length >= 5 || length > rows.length);
  return [
    ...groups,
    {
      code: 'dropped-rows',
      rows: length,
      unlabelled,
      unlabelledIn: namesOf(table, unlabelledIn),
      closedUp: keys.gaps === 'skip' && (needs.series || isDifferenced(keys)),
      ...(blame &&
        blame.regained >= length / 4 && {
          blamed: { columns: namesOf(table, blame.columns), rows: blame.regained },
          without: withoutColumns(context, blame, rows.length + blame.regained),
        }),
      harmless: !isHarmful,
    },
  ];
}
