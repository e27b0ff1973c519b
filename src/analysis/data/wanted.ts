import { InputError } from '../../common/input-error';
import type { Table, Wanted } from '../../table/table';
import { textOf } from '../../table/text/records';
import { chooseColumns, refuseEmpty } from './choice';
import { hasBounds } from './conditions';
import { freeColumns, refuseTooMany } from './default-columns';
import { labellingColumns, namedColumns, numberColumns, type Choice } from './named-columns';
import type { Roles } from './roles';
import { measurementsOf } from './roles/structure';
import { isNumeric } from './roles/survey';
import type { DataKeys, DataNeeds } from './types';

/** Subjects that are numbered are kept as numbers past this many rows, where there may be too many to keep as text. */
const SPELT_SUBJECTS = 20_000;

/** The cells that a reading must keep for a choice of columns. */
export function wantedBy(choice: Choice, table: Table, isWhole: boolean): Wanted {
  const numbers = new Set(numberColumns(choice));
  const labels = new Map<number, string[]>();
  const keep = (j: number, asNumbers: boolean): void => {
    if (asNumbers && isNumeric(table.columns[j])) numbers.add(j);
    else if (!labels.has(j)) labels.set(j, []);
  };
  for (const { column, conditions } of choice.filters) {
    const values = [conditions['='] ?? [], conditions['!='] ?? []].flat();
    if (values.length > 0)
      labels.set(column, [...(labels.get(column) ?? []), ...values.map((value) => textOf(String(value)))]);
    if (hasBounds(conditions)) keep(column, true);
  }
  for (const j of choice.times) keep(j, true);
  for (const j of labellingColumns(choice)) keep(j, j === choice.subject && (!isWhole || table.rows > SPELT_SUBJECTS));
  return { numbers: [...numbers], labels };
}

/** The columns that will probably be used, judging by the first rows. A fault that these prove is raised now. */
export function guessWanted(survey: Table, roles: Roles, keys: DataKeys, needs: DataNeeds): Wanted {
  refuseEmpty(survey);
  let choice = namedColumns(survey, keys, needs);
  const free = freeColumns(roles, choice);
  const numeric = free.filter(({ column }) => column.kind === 'number');
  if (choice.byDefault) refuseTooMany(measurementsOf(free).length || numeric.length, needs);
  try {
    choice = chooseColumns(survey, roles, keys, needs);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // The first rows of a sorted file show one label only.
    if (needs.labels) choice.labels ??= free.find(({ column }) => column.kind === 'text' && column.complete)?.j;
    if (choice.byDefault) choice.columns = measurementsOf(free).map(({ j }) => j);
  }
  const wanted = wantedBy(choice, survey, false);
  const named =
    !choice.byDefault && (!needs.labels || needs.labels.column !== undefined) && !needs.factors && !needs.subject;
  return { ...wanted, ...(named && { alone: true }) };
}

/** Whether a table has kept all that is wanted. */
export function holds(table: Table, { numbers, labels }: Wanted): boolean {
  const kept = table.wanted;
  const keptNumbers = new Set(kept.numbers);
  return (
    numbers.every((j) => keptNumbers.has(j)) &&
    [...labels].every(
      ([j, values]) =>
        kept.labels.has(j) &&
        (table.columns[j].complete || values.every((value) => kept.labels.get(j)?.includes(value))),
    )
  );
}
