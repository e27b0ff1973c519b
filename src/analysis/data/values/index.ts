import { pickRows } from '../../../engine/numeric/sample';
import { namesOf, type Rows } from '../cells';
import type { CompleteRows, Context } from '../context';
import type { Dataset } from '../types';
import { completeRows, designTest, stackedRows } from './complete';
import { deriveNumbers } from './derive';
import { refuseEmptied, refuseOneGroupLeft } from './lost-rows';
import { prunedFrom, type Pruned } from './needless';

/** The rows that have all their values, and the columns that the roles chose in vain. */
export interface DerivedValues extends CompleteRows {
  pruned: Pruned;
}

/** Applies `stack`, `gaps`, `transform`, `minus` and `contrasts`. It takes needless columns out of the choice. */
export function valuesOf(context: Context, rows: Rows): DerivedValues {
  const complete = (context.keys.stack ? stackedRows : completeRows)(context, rows);
  // A subject with a column for each occasion is tested on those that it has.
  const { needs, choice } = context;
  if (!needs.subject || choice.occasions.length > 0 || !rows.some(designTest(context))) {
    refuseEmptied(context, complete);
    refuseOneGroupLeft(context, complete);
  }
  const pruned = prunedFrom(context, complete);
  if (pruned.size === 0) return { ...complete, pruned };
  const stays = (j: number): boolean => !pruned.has(j);
  context.choice = { ...choice, columns: choice.columns.filter(stays), against: choice.against.filter(stays) };
  return { ...completeRows(context, rows), pruned };
}

/** The two sides of each difference, where columns were subtracted row by row. */
export function sidesOf({ table, choice, keys }: Context, { inputs, rows }: CompleteRows): Dataset['pairs'] {
  const { columns, minus } = choice;
  const { transform } = keys;
  if (minus.length === 0 || keys.contrasts || keys.stack || choice.occasions.length > 0) return undefined;
  return (at) => {
    const sides = [minus[at], columns[at]];
    const sample = deriveNumbers(table, inputs, { columns: sides, minus: [] }, { transform });
    let from = inputs.length - sample.n;
    const indices = rows.map((row) => (from = inputs.indexOf(row, from)) - (inputs.length - sample.n));
    const [before, after] = namesOf(table, sides);
    return { names: [before, after], sample: pickRows(sample, indices) };
  };
}
