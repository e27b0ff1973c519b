import { InputError } from '../../common/input-error';
import type { Note } from '../../common/note';
import { count, listed, quoted } from '../../common/words';
import { pickRows } from '../../engine/numeric/sample';
import { decimalNotes } from '../../table/decimal';
import type { Table } from '../../table/table';
import { completeRows, type CompleteRows } from './complete-rows';
import { arrangingColumn, timelessNotes } from './arrangement';
import { pairedRowNotes } from './dependent-rows';
import { arrange } from './designs/fill';
import { guessedOccasionNotes } from './designs/guessed-occasions';
import { withNaLabels } from './labels';
import { lostRowNotes, refuseEmptied } from './lost-rows';
import { keyOf, labellingColumns, numberColumns, partsOf, type Choice } from './named-columns';
import { groupTraits, needlessColumns } from './needless-columns';
import { deriveNumbers } from './numbers';
import { overviewOf } from './overview';
import { namesOf, quotedList } from './places';
import { account, type Pruned } from './reading';
import type { Roles } from './roles';
import { selectRows } from './select-rows';
import { naLabelNotes } from './sentinels';
import { stackedRows, stackNotes } from './stack';
import { suspicions } from './suspicions';
import type { DataKeys, DataNeeds, Dataset, Reading, Sources } from './types';

/** The columns that the roles chose but that are constant or redundant on these rows. */
function prunedFrom(
  table: Table,
  roles: Roles,
  complete: CompleteRows,
  choice: Choice,
  keys: DataKeys,
  needs: DataNeeds,
): Pruned {
  const pruned: Pruned = new Map();
  // Paired columns and occasions each have their place, whatever their values.
  const isPlaced =
    choice.minus.length > 0 ||
    keys.contrasts === true ||
    keys.stack === true ||
    (needs.subject && choice.occasions === undefined);
  const sets = [
    ...(choice.byDefault && !isPlaced ? [[complete.sample, choice.columns] as const] : []),
    ...(complete.against && !needs.against?.columns?.length ? [[complete.against, choice.against] as const] : []),
  ];
  for (const [sample, columns] of sets) {
    for (const needless of needlessColumns(sample, namesOf(table, columns))) pruned.set(columns[needless.at], needless);
  }
  if (choice.byDefault && !isPlaced && !needs.subject && !roles.inline) {
    const left = choice.columns.filter((j) => !pruned.has(j));
    for (const [j, reason] of groupTraits(roles, left, labellingColumns(choice)))
      pruned.set(j, { reason, isConstant: true });
  }
  return pruned;
}

function refuseTooFew(names: string[], { unusedColumns }: Reading, { cast }: Roles, least: number): never {
  const numeric = new Set(cast.filter(({ column }) => column.kind === 'number').map(({ column }) => column.name));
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

function sourcesOf(table: Table, choice: Choice, needs: DataNeeds): Sources {
  const keys: NonNullable<Sources['keys']> = {};
  for (const [part, j] of partsOf(choice)) {
    const positions = choice[part];
    keys[keyOf(needs, part)] = Array.isArray(positions) ? namesOf(table, positions) : table.columns[j].name;
  }
  return {
    columns: namesOf(table, choice.columns),
    minus: namesOf(table, choice.minus),
    ...(Object.keys(keys).length > 0 && { keys }),
  };
}

function pairsOf(
  table: Table,
  { inputs, rows }: CompleteRows,
  { columns, minus }: Choice,
  { transform }: DataKeys,
): Dataset['pairs'] {
  return (at) => {
    const sides = [minus[at], columns[at]];
    const sample = deriveNumbers(table, inputs, { columns: sides, minus: [] }, { transform });
    let from = inputs.length - sample.n;
    const indices = rows.map((row) => (from = inputs.indexOf(row, from)) - (inputs.length - sample.n));
    const [before, after] = namesOf(table, sides);
    return { names: [before, after], sample: pickRows(sample, indices) };
  };
}

/** Applies the keys to a table that holds the chosen columns, in the order that the docs give. */
export function datasetOf(read: Table, roles: Roles, chosen: Choice, keys: DataKeys, needs: DataNeeds): Dataset {
  const table = withNaLabels(read, chosen);
  const notes: Note[] = [...table.notes];
  if (table.layout)
    notes.push(
      ...decimalNotes(
        numberColumns(chosen).map((j) => table.columns[j]),
        table.columns,
        table.layout,
      ),
    );
  const selection = selectRows(table, roles, chosen, keys, notes);
  let complete = (keys.stack ? stackedRows : completeRows)(table, selection.rows, chosen, keys, needs);
  refuseEmptied(table, complete, chosen, keys, needs);

  const pruned = prunedFrom(table, roles, complete, chosen, keys, needs);
  const stays = (j: number): boolean => !pruned.has(j);
  const choice = { ...chosen, columns: chosen.columns.filter(stays), against: chosen.against.filter(stays) };
  if (pruned.size > 0) complete = completeRows(table, selection.rows, choice, keys, needs);
  const { reading, notes: omissions } = account(table, roles, choice, {
    ...selection,
    dropped: complete.dropped,
    pruned,
  });
  const lost = lostRowNotes(table, complete, choice, keys, needs);
  const arranged = arrange(table, complete, choice, keys, needs, notes);
  const { sample, columns, rows, labels, design, rowNames } = arranged;
  const least = needs.leastColumns ?? 1;
  if (table.layout && choice.byDefault && sample.k === 1 && least > 1 && !keys.contrasts && !keys.stack)
    refuseTooFew(columns, reading, roles, least);

  const { lines } = table;
  const arrangedBy = needs.series || choice.times.length > 0 ? undefined : arrangingColumn(roles, rows, choice);
  const isPaired = choice.minus.length > 0 && !keys.contrasts && !keys.stack && choice.occasions === undefined;
  return {
    sample,
    columns,
    sources: sourcesOf(table, choice, needs),
    locate: (index) => ({
      row: rows[index] + 1,
      line: lines[rows[index]],
      ...(rowNames ? { label: rowNames[index] } : roles.nameRow(rows[index])),
    }),
    ...(labels && { labels }),
    ...(design && { design }),
    ...(isPaired && { pairs: pairsOf(table, complete, choice, keys) }),
    ...(arrangedBy !== undefined && { arrangedBy }),
    reading,
    overview: overviewOf(table, roles),
    notes: [
      ...pairedRowNotes(table, roles, arranged, choice, keys, needs),
      ...guessedOccasionNotes(roles, choice, needs),
      ...timelessNotes(roles, rows, choice, keys, needs),
      ...stackNotes(table, roles, choice, keys, needs),
      ...notes,
      ...suspicions(table, roles, complete.rows, choice, keys, needs),
      ...labellingColumns(choice).flatMap((j) => naLabelNotes(table, complete.dropped, j, keys)),
      ...lost,
      ...omissions,
    ],
  };
}
