import { InputError } from '../../common/input-error';
import { limits } from '../../common/limits';
import { count, listed, plural, quoted } from '../../common/words';
import type { ColumnsFault } from '../../engine/tests/framework/check-columns';
import type { RowsFault } from '../../engine/tests/framework/compute-test';
import type { PlanFault } from '../../engine/planning/sample-size';
import type { Refusals } from './question';

function unusable(columns: string[], why: string): InputError {
  const subject =
    columns.length === 1 ? `Column ${quoted(columns[0])} is` : `Columns ${listed(columns.map(quoted))} are`;
  return new InputError(`${subject} ${why}`, { key: 'columns', column: columns[0] });
}

/** The errors that any test can meet. */
export const sharedRefusals: Refusals<ColumnsFault | RowsFault | PlanFault | { code: 'overflow' }> = {
  'constant-columns': ({ columns }) =>
    unusable(columns, 'constant, with the same value in every row used. Leave such a column out.'),
  'extreme-scale': ({ columns, range }) =>
    unusable(columns, `on a scale outside ${range.join(' to ')}. Rescale such a column.`),
  'collinear-columns': ({ columns }) =>
    unusable(columns, 'collinear: one can be computed from the others. Leave one of them out.'),
  'too-few-rows': ({ n, k, least }, descriptor) =>
    new InputError(
      `Too few rows: this test on ${plural(k, 'column')} needs at least ${count(least)} complete ${descriptor?.rowNoun ?? 'row'}s, and has ${count(n)}.`,
      { key: 'rows' },
    ),
  'unreachable-power': ({ target }) =>
    new InputError(
      `A power of ${target} cannot be reached: the population satisfies the null, or lies so close to it that the limit of ${count(limits.planRows.most)} rows is too few. Give it a larger effect.`,
      { key: 'population' },
    ),
  overflow: () =>
    new InputError('The values span too many orders of magnitude to compute with. Rescale the columns, or take logs.', {
      key: 'columns',
    }),
};
