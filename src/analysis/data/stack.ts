import { InputError } from '../../common/input-error';
import type { Note } from '../../common/note';
import { quoted } from '../../common/words';
import type { Table } from '../../table/table';
import { completeRows, type CompleteRows } from './complete-rows';
import type { Choice } from './named-columns';
import { derivedNames } from './numbers';
import { isDifferenced } from './transform';
import { stackOffer } from './offers';
import { namesOf, quotedList } from './places';
import type { Roles } from './roles';
import type { Rows } from './rows';
import type { DataKeys, DataNeeds } from './types';

function refuse(message: string): never {
  throw new InputError(message, {
    key: 'stack',
    fixes: [{ label: 'Keep the columns side by side', set: { stack: null } }],
  });
}

export function refuseUnstackable(keys: DataKeys, needs: DataNeeds): void {
  if (needs.series || needs.subject || needs.against || keys.contrasts || isDifferenced(keys)) {
    refuse(
      'Stacked columns are separate groups, but this analysis needs values that belong together in a row or in a series.',
    );
  }
  if (needs.labels?.column !== undefined)
    refuse('The groups are either the stacked columns or the labels in one column, not both.');
}

/** The values of all the columns as one, each labelled with its column. An empty cell is no value, and loses no row. */
export function stackedRows(
  table: Table,
  selected: Rows,
  choice: Choice,
  keys: DataKeys,
  needs: DataNeeds,
): CompleteRows {
  const names = derivedNames(namesOf(table, choice.columns), namesOf(table, choice.minus), keys);
  if (names.length < 2)
    refuse(`Stacking needs a column for each of two or more groups, and there is only ${quoted(names[0])}.`);
  const parts = choice.columns.map((j, at) =>
    completeRows(table, selected, { ...choice, columns: [j], minus: choice.minus.slice(at, at + 1) }, keys, needs),
  );
  const empty = parts.findIndex(({ rows }) => rows.length === 0);
  if (empty >= 0)
    throw new InputError(`Column ${quoted(names[empty])} has no value in the rows used.`, {
      key: 'columns',
      column: names[empty],
    });
  const n = parts.reduce((sum, { rows }) => sum + rows.length, 0);
  const [rows, values, codes] = [new Uint32Array(n), new Float64Array(n), new Int32Array(n)];
  let start = 0;
  for (const [code, part] of parts.entries()) {
    rows.set(part.rows, start);
    values.set(part.sample.values, start);
    codes.fill(code, start, (start += part.rows.length));
  }
  return {
    rows,
    sample: { values, n, k: 1 },
    stacked: { column: 'group', names, codes },
    dropped: new Uint32Array(0),
    unlabelled: 0,
    unlabelledIn: [],
    inputs: rows,
  };
}

/** Says that columns were stacked, or that they look as if they should be. */
export function stackNotes(table: Table, roles: Roles, choice: Choice, keys: DataKeys, needs: DataNeeds): Note[] {
  const names = namesOf(table, choice.columns);
  if (keys.stack)
    return [
      { kind: 'info', code: 'stacked-columns', text: `${quotedList(names)} were each taken as one group's values.` },
    ];
  if (
    !choice.byDefault ||
    choice.minus.length > 0 ||
    keys.contrasts ||
    needs.series ||
    isDifferenced(keys) ||
    !roles.structure().stacked
  )
    return [];
  const text = `${quotedList([...names, ...namesOf(table, choice.against)])} look like separate groups, but the values in each row were taken to belong together.`;
  return [
    {
      kind: 'warning',
      code: 'stacked-columns',
      text,
      fixes: stackOffer([...names, ...namesOf(table, choice.against)]),
    },
  ];
}
