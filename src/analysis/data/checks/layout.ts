import { namesOf, type Rows } from '../cells';
import { isDifferenced, labellingColumns, numberColumns, type Context } from '../context';
import type { ColumnFinding, DataFinding, RowFinding } from '../findings';
import { stackedKeys } from '../offers';
import { crossedHeaders, headerFactorsNamed, shareStem } from '../roles/families';
import { rising, runsOf, stepsOf } from '../roles/patterns';
import { surveyedCodes, type CastColumn } from '../roles/profile';
import { nameOf, rowNamesOf } from '../roles/structure';

const SEARCHED_COLUMNS = 250;

/** A measurement that only rises or only falls, or a label whose rows stand together. */
function arranges(each: CastColumn, rows: Rows): boolean {
  if (each.role === 'measurement') {
    const numbers = each.numbers();
    const end = rows.findIndex((row) => row >= numbers.length);
    const steps = stepsOf(Float64Array.from(end < 0 ? rows : rows.subarray(0, end), (row) => numbers[row]));
    return steps.length >= 5 && [0, 1].includes(rising(steps));
  }
  const codes = surveyedCodes(each, rows);
  const runs = runsOf({ codes });
  const levels = new Set(runs).size;
  return levels > 1 && runs.length <= 4 * levels && 3 * runs.length <= codes.length;
}

/** An untested column by which the rows are sorted or blocked, in a file that has no time to order them. */
export function arrangingColumn({ roles, choice, needs }: Context, rows: Rows): string | undefined {
  const { cast } = roles;
  const isTimed = needs.series || choice.times.length > 0 || roles.structure().time !== undefined;
  if (isTimed || cast.length > SEARCHED_COLUMNS) return undefined;
  const used = new Set([...numberColumns(choice), ...labellingColumns(choice)]);
  // Times in words, such as "early" and "late", arrange the rows as any other label does.
  const mayArrange = ({ role, column }: CastColumn): boolean =>
    role === 'time' ? column.kind === 'text' : role !== 'constant';
  const found = cast.find((each) => mayArrange(each) && !used.has(each.j) && arranges(each, rows));
  return found && nameOf(found);
}

/** Warns where a series has no time, and its rows look like groups or like named things. */
export function timelessFindings({ roles, choice, keys, needs }: Context, rows: Rows): RowFinding[] {
  const { cast } = roles;
  const isTimed = choice.times.length > 0 || keys.order !== undefined;
  if (!needs.series || isTimed || cast.length > SEARCHED_COLUMNS || roles.structure().time !== undefined) return [];
  const blocked = cast.find(
    (each) => (each.role === 'label' || each.role === 'id') && !choice.columns.includes(each.j) && arranges(each, rows),
  );
  const names = rowNamesOf(cast);
  // A name with digits may be a date in a form that is not known.
  const named = names?.levels().names.every((name) => !/\d/.test(name)) ? names : undefined;
  const sign = blocked ?? named;
  return sign ? [{ code: 'no-time', column: nameOf(sign), isBlocked: sign === blocked }] : [];
}

/** Warns where only their like values made the columns the occasions of one measure. */
export function guessedOccasionFindings(context: Context): ColumnFinding[] {
  const { choice, needs } = context;
  const { cast, inline } = context.roles;
  if (!needs.subject || !choice.byDefault || choice.occasions.length > 0 || choice.headerFactors || inline) return [];
  const columns = choice.columns.map((j) => cast[j]);
  return shareStem(columns) ? [] : [{ code: 'guessed-occasions', columns: columns.map(nameOf) }];
}

/** Says that columns were stacked, or that they look as if they should be. */
export function stackFindings({ table, roles, choice, keys, needs }: Context): ColumnFinding[] {
  const columns = namesOf(table, [...choice.columns, ...choice.against]);
  if (keys.stack) return [{ code: 'stacked', columns }];
  const isPaired =
    choice.minus.length > 0 || keys.contrasts || needs.series || isDifferenced(keys) || choice.headerFactors;
  if (!choice.byDefault || isPaired || !roles.structure().stacked) return [];
  return [{ code: 'stacked-columns', columns, asGroups: stackedKeys(columns) }];
}

/** Warns where the names of the occasions cross two factors that were not asked for. */
export function crossedHeaderFindings({ roles, choice, needs }: Context): DataFinding[] {
  if (!needs.subject || choice.occasions.length > 0 || choice.headerFactors) return [];
  const columns = choice.columns.map((j) => roles.cast[j]);
  const factors = crossedHeaders(columns);
  if (!factors) return [];
  const levels = factors.map(({ names }) => names);
  return [{ code: 'crossed-headers', columns: columns.map(nameOf), within: headerFactorsNamed(factors), levels }];
}
