import { InputError } from '../../../common/input-error';
import { listed, plural, quoted } from '../../../common/words';
import { MISSING } from '../../../table/cells/cell';
import { cellWords } from '../../../table/origin';
import { isTextForm } from '../../../table/rows/kinds';
import type { Table } from '../../../table/table';
import { contextOf, keyOf, partsOf, type ChosenColumns, type Context, type Inputs } from '../context';
import { defaultColumns, refuseTooMany, refuseUnstackable } from './defaults';
import { chooseFactorColumns } from './factors';
import { chooseGroups, spareColumns } from './groups';
import { columnsNamedByKeys, wordCodesOf } from './named';
import { chooseSets } from './sets';
import { timeColumns } from './times';
import { chooseVisits } from './visits';

/** Gives the parts that the keys left open to the columns whose roles suit them, or asks. */
function chooseDesign(context: Context): ChosenColumns {
  const { choice, keys, needs } = context;
  if (needs.subject) return chooseVisits(context);
  if (needs.against) return chooseSets(context, needs.against.key);
  if (keys.stack) return choice;
  if (needs.factors) return chooseFactorColumns(context);
  if (!needs.labels || needs.labels.optional || choice.labels.length > 0) return choice;
  return { ...choice, labels: [chooseGroups(context, needs.labels.key)] };
}

export function refuseEmpty({ rows, layout, skippedCount }: Table): void {
  if (rows > 0) return;
  if (!layout) throw new InputError('There are no rows in data.', { key: 'data' });
  if (skippedCount > layout.above.length && layout.numericColumns === 0) {
    const message = 'The file holds only text: no cell is a number, so there is no numeric column to test.';
    throw new InputError(`${message}`, {
      keyAdvice: 'Set format.delimiter if the cells are parted wrongly.',
      key: 'file',
    });
  }
  const cause =
    skippedCount > layout.above.length ? 'no line has a cell that is a number' : 'nothing follows the header';
  throw new InputError(`There are no data rows, and so no numeric column: ${cause}.`, { key: 'file' });
}

function refuseText(context: Context, columns: number[], key: string): void {
  const { columns: all, layout } = context.table;
  for (const j of columns.filter((each) => !wordCodesOf(context, each))) {
    const column = all[j];
    const { name, kind } = column;
    if (kind === 'empty') throw new InputError(`Column ${quoted(name)} has no values.`, { key, column: name });
    const cell = kind === 'number' ? undefined : column.example(isTextForm);
    if (!cell || column.count((form) => form !== MISSING && !isTextForm(form)) > 0) continue;
    const where = layout ? cellWords(layout.origin, cell.line, j) : `in row ${cell.line}`;
    throw new InputError(
      `Column ${quoted(name)} holds ${kind === 'date' ? 'dates' : 'text'}, not numbers: it has ${quoted(cell.text)} ${where}.`,
      {
        key,
        column: name,
        cell: cell.text,
        ...(column.labels &&
          kind === 'text' && {
            keyAdvice: 'Set levels to its labels in order to test them as ratings.',
            fixes: [{ label: 'Put its labels in order', set: {}, focus: 'levels' }],
          }),
        ...(layout && { line: cell.line }),
        ...(layout && !layout.origin && { character: cell.character }),
      },
    );
  }
}

const PART_WORDS = {
  labels: 'holds the labels of the groups',
  subject: 'identifies the subjects',
  cluster: 'names the clusters',
  occasions: 'names the occasions',
  factors: 'is a factor',
  covariates: 'is a covariate',
  against: 'is in the second set',
};

function refuseTwoParts({ table, choice, needs }: Context): void {
  const taken = new Map([...choice.columns, ...choice.minus].map((j) => [j, 'be tested']));
  for (const [part, j] of partsOf(choice)) {
    const column = table.columns[j].name;
    const other = taken.get(j);
    // Where each group numbers its own units, the group is a part of their names.
    const isInName = (part === 'subject' || part === 'cluster') && choice[part].length > 1;
    if (isInName && [...choice.labels, ...choice.factors].includes(j)) continue;
    if (other) {
      const message = `Column ${quoted(column)} ${PART_WORDS[part]}, so it cannot also ${other}.`;
      throw new InputError(message, { key: keyOf(needs, part), column });
    }
    taken.set(j, `be the one that ${PART_WORDS[part]}`);
  }
}

function refuseUnpaired(context: Context): void {
  const { table } = context;
  const { columns, minus } = context.choice;
  const name = (j: number): string => table.columns[j].name;
  if (minus.length > 0 && minus.length !== columns.length) {
    const tested = listed(columns.map(name).map(quoted), 'and', 8);
    const message = `There ${minus.length === 1 ? 'is' : 'are'} ${plural(minus.length, 'column')} to subtract, but there must be ${columns.length}: one for each of ${tested}.`;
    throw new InputError(message, { key: 'minus' });
  }
  const itself = minus.find((j, at) => j === columns[at]);
  if (itself === undefined) return;
  throw new InputError(`Column ${quoted(name(itself))} minus itself is constant.`, {
    key: 'minus',
    column: name(itself),
  });
}

/** Settles every column of an analysis: those that its keys name, and the rest from their roles. */
export function chooseColumns(inputs: Inputs): ChosenColumns {
  const { table, keys, needs } = inputs;
  refuseEmpty(table);
  const named = contextOf(inputs, columnsNamedByKeys(inputs));
  if (keys.stack) refuseUnstackable(named);
  refuseTwoParts(named);
  const choice = chooseDesign(named);
  const context = { ...named, choice };
  if (choice.columns.length === 0) choice.columns = defaultColumns(context);
  refuseTooMany(choice.columns.length, needs);
  refuseUnpaired(context);
  if (keys.contrasts && choice.columns.length < 2) {
    throw new InputError('Contrasts need at least 2 columns, one for each repeated measure.', { key: 'contrasts' });
  }
  refuseText(context, choice.columns, 'columns');
  refuseText(context, choice.minus, 'minus');
  for (const part of ['covariates', 'against'] as const) refuseText(context, choice[part], keyOf(needs, part));
  return { ...choice, times: timeColumns(context), spare: spareColumns(context) };
}
