import { InputError } from '../../../common/input-error';
import { limits } from '../../../common/limits';
import { count, listed, quoted } from '../../../common/words';
import type { Layout } from '../../../table/layout/types';
import { isDifferenced, takenColumns, type Context } from '../context';
import { familiesOf } from '../roles/families';
import type { CastColumn } from '../roles/profile';
import { isSetByDesign } from '../roles/roles';
import { measurementsOf, nameOf } from '../roles/structure';
import type { DataKeys, DataNeeds } from '../types';

function columnLimit({ wide }: DataNeeds): { most: number; of: string } {
  return wide ? limits.diagonalColumns : limits.columns;
}

export function refuseTooMany(columns: number, needs: DataNeeds): void {
  const { most, of } = columnLimit(needs);
  if (columns <= most) return;
  throw new InputError(`${count(columns)} columns are too many: the limit is ${count(most)} ${of}.`, {
    keyAdvice: 'Set columns to some of them.',
    key: 'columns',
    fixes: [{ label: 'Choose the columns', set: {}, focus: 'columns' }],
  });
}

/** Spares a very wide file the look at its rows: ids and dates cannot explain so many numeric columns. */
export function refuseFarTooMany({ numericColumns }: Layout, keys: DataKeys, needs: DataNeeds): void {
  const spare = 10 * limits.columns.most + (keys.exclude?.length ?? 0);
  refuseTooMany(keys.columns?.length ?? (numericColumns > columnLimit(needs).most + spare ? numericColumns : 0), needs);
}

export function freeColumns(context: Context): CastColumn[] {
  const { choice } = context;
  const { cast } = context.roles;
  const taken = takenColumns(choice);
  return cast.filter(({ j }) => !taken.has(j));
}

/** The measurements, and the constants of their families: a baseline may be 0 or 100 for everyone. */
export function withBaselines(free: CastColumn[]): CastColumn[] {
  const numbers = free.filter(
    ({ role, column }) => role === 'measurement' || (role === 'constant' && column.kind === 'number'),
  );
  const families = familiesOf(numbers).filter((family) => measurementsOf(family).length > 0);
  const related = new Set(families.flat());
  return numbers.filter((each) => each.role === 'measurement' || related.has(each));
}

export function refuseNoColumn(context: Context): never {
  const { choice } = context;
  const { cast } = context.roles;
  const taken = takenColumns(choice);
  const why = cast.map(
    (each) =>
      `${quoted(nameOf(each))} (${choice.excluded.includes(each.j) ? 'left out' : taken.has(each.j) ? 'used otherwise' : each.reason})`,
  );
  const hasIds = cast.some(({ j, column }) => column.kind === 'id' && !taken.has(j));
  const hasCategories = cast.filter(({ column }) => column.kind === 'text' && column.labels).length > 1;
  const remedy = hasCategories
    ? ' These tests need measurements. Categories alone call for a chi-square test of their counts.'
    : '';
  throw new InputError(`There is no numeric column to test among ${listed(why, 'and', 8)}.${remedy}`, {
    key: 'columns',
    ...(hasIds && !hasCategories && { keyAdvice: 'Set columns to test one all the same.' }),
  });
}

/** The free columns that are tested unasked: the measurements, and words that `levels` puts in order unless they name groups. */
export function measuredColumns(context: Context): CastColumn[] {
  const isRated = (each: CastColumn): boolean =>
    context.choice.levels.has(each.j) && each.role === 'label' && !each.numeric && !isSetByDesign(each);
  return freeColumns(context).filter((each) => each.role === 'measurement' || isRated(each));
}

/** The measurements. With none, the flags; then any other numbers that vary; and then constants, for the test to refuse. */
export function defaultColumns(context: Context): number[] {
  const { table, keys, needs } = context;
  const free = freeColumns(context);
  const numbers = free.filter(({ column, isAside }) => column.kind === 'number' && !isAside);
  const labels = numbers.filter(({ role }) => role === 'label');
  // Rows given inline are numbers that the caller has already chosen, and a stacked column is a group whatever it holds.
  const literal = !table.layout || (keys.stack === true && !needs.factors);
  const tiers = literal
    ? [numbers.filter(({ role }) => role !== 'time' && role !== 'id')]
    : [
        keys.contrasts ? withBaselines(free) : measuredColumns(context),
        labels.filter((each) => each.distinct() === 2),
        labels,
        numbers.filter(({ role }) => role !== 'constant'),
        numbers,
      ];
  return (tiers.find((tier) => tier.length > 0) ?? refuseNoColumn(context)).map(({ j }) => j);
}

export function refuseStacking(message: string): never {
  throw new InputError(message, {
    key: 'stack',
    fixes: [{ label: 'Keep the columns side by side', set: { stack: null } }],
  });
}

export function refuseUnstackable({ keys, needs }: Context): void {
  if (needs.series || needs.subject || needs.against || keys.contrasts || isDifferenced(keys)) {
    refuseStacking(
      'Stacked columns are separate groups, but this analysis needs values that belong together in a row or in a series.',
    );
  }
  if (needs.labels?.column !== undefined)
    refuseStacking('The groups are either the stacked columns or the labels in one column, not both.');
}
