import { InputError } from '../../../common/input-error';
import { lookedUp } from '../../../engine/numeric/labels';
import type { Table, Wanted } from '../../../table/table';
import { textOf } from '../../../table/text/records';
import { levelsOf } from '../cells';
import { chooseColumns, refuseEmpty } from '../columns';
import { freeColumns, measuredColumns, refuseTooMany } from '../columns/defaults';
import { columnsNamedByKeys } from '../columns/named';
import { hasBounds } from '../conditions';
import { contextOf, labellingColumns, numberColumns, type ChosenColumns, type Inputs } from '../context';
import { isNumeric } from '../roles/profile';

/** A smaller file is surveyed whole, and the survey then serves as its table. */
const WHOLE_BYTES = 2 ** 21;
const SURVEYED_CELLS = 30_000;
const LEAST_ROWS = 50;
/** Past this many columns of text, the rest are judged without their cells. */
const TEXT_COLUMNS = 250;

/** How many rows of a large table are enough to tell what its columns are for. */
export function surveyedRows(width: number): number {
  return Math.max(LEAST_ROWS, Math.ceil(SURVEYED_CELLS / width));
}

/**
 * Roles come from a survey: every column of a small table, or of the first rows of a large one. It does not depend
 * on the analysis, so neither do the roles.
 */
export function surveyWanted({ columns }: Table, bytes = 0): Wanted {
  const all = [...columns.keys()];
  const texts = all.filter((j) => !isNumeric(columns[j])).slice(0, TEXT_COLUMNS);
  return {
    numbers: all.filter((j) => isNumeric(columns[j])),
    labels: new Map(texts.map((j) => [j, []])),
    ...(bytes > WHOLE_BYTES && { mostRows: surveyedRows(columns.length) }),
  };
}

/** Units that are numbered are kept as numbers past this many rows, where there may be too many to keep as text. */
const SPELT_SUBJECTS = 20_000;

/** The cells that a reading must keep for a choice of columns. */
export function wantedBy(choice: ChosenColumns, table: Table, isWhole: boolean): Wanted {
  // Words are kept as they are, and coded later.
  const isWorded = (j: number): boolean =>
    table.columns[j].kind === 'text' && (table.columns[j].complete || choice.levels.has(j));
  const numbers = new Set(numberColumns(choice));
  const labels = new Map(
    numberColumns(choice)
      .filter(isWorded)
      .map((j): [number, string[]] => [j, []]),
  );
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
  const isLong = !isWhole || table.rows > SPELT_SUBJECTS;
  const levelled = [...choice.labels, ...choice.occasions, ...choice.factors];
  for (const j of labellingColumns(choice)) keep(j, isLong && !levelled.includes(j));
  for (const j of choice.color) keep(j, false);
  for (const j of choice.spare) keep(j, true);
  return { numbers: [...numbers], labels, units: [...choice.subject, ...choice.cluster].filter((j) => labels.has(j)) };
}

/** The columns that will probably be used, judging by the first rows. A fault that these prove is raised now. */
export function guessWanted(inputs: Inputs): Wanted {
  const { table: survey, needs } = inputs;
  refuseEmpty(survey);
  let choice = columnsNamedByKeys(inputs);
  const free = freeColumns(contextOf(inputs, choice));
  const measured = measuredColumns(contextOf(inputs, choice));
  const numeric = free.filter(({ column }) => column.kind === 'number');
  if (choice.byDefault) refuseTooMany(measured.length || numeric.length, needs);
  try {
    choice = chooseColumns(inputs);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // The first rows of a sorted file show one label only.
    const text = free.find(({ column }) => column.kind === 'text' && column.complete);
    if (needs.labels && choice.labels.length === 0 && text) choice.labels = [text.j];
    if (choice.byDefault) choice.columns = measured.map(({ j }) => j);
  }
  const wanted = wantedBy(choice, survey, false);
  const named =
    !choice.byDefault && (!needs.labels || needs.labels.column !== undefined) && !needs.factors && !needs.subject;
  return { ...wanted, ...(named && { alone: true }) };
}

/** Whether a table has kept all that is wanted. */
export function holds(table: Table, { numbers, labels, units = [] }: Wanted): boolean {
  const kept = table.wanted;
  const keptNumbers = new Set(kept.numbers);
  return (
    numbers.every((j) => keptNumbers.has(j)) &&
    units.every((j) => table.columns[j].complete || kept.units?.includes(j)) &&
    [...labels].every(
      ([j, values]) =>
        kept.labels.has(j) &&
        (table.columns[j].complete || values.every((value) => kept.labels.get(j)?.includes(value))),
    )
  );
}

/**
 * The same table, which also keeps as labels the wanted columns whose numbers tell their cells apart. That spares a
 * second reading where groups or occasions are numbered.
 */
export function withNumberedLabels<Kept extends Table>(table: Kept, wanted: Wanted): Kept {
  const [labels, codes] = [new Map(table.wanted.labels), new Map(table.codes)];
  for (const j of wanted.labels.keys()) {
    const { cells, complete } = table.columns[j];
    if (labels.has(j) || !complete || !table.wanted.numbers.includes(j)) continue;
    const cellOf = new Map(cells.map(({ value, code }) => [Number.isFinite(value) ? value : NaN, code]));
    if (cellOf.size < cells.length) continue;
    const levels = levelsOf(table, j);
    const own = lookedUp(
      Int32Array.from(levels.values, (value) => cellOf.get(value) as number),
      levels.codes,
    );
    const blank = cellOf.get(NaN);
    labels.set(j, []);
    codes.set(j, blank === undefined ? own : own.map((code) => (code < 0 ? blank : code)));
  }
  return { ...table, wanted: { ...table.wanted, labels }, codes };
}
