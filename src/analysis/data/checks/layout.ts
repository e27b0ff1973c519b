import type { Note } from '../../../common/note';
import { quoted, quotedList } from '../../../common/words';
import { namesOf, type Rows } from '../cells';
import { isDifferenced, labellingColumns, numberColumns, type Context } from '../context';
import type { DataFinding } from '../findings';
import { stackOffer } from '../offers';
import { crossedHeaders, headerFactorsNamed, shareStem } from '../roles/families';
import { rising, runsOf, stepsOf } from '../roles/patterns';
import { surveyedCodes } from '../roles/profile';
import type { CastColumn } from '../roles/roles';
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
export function timelessNotes({ roles, choice, keys, needs }: Context, rows: Rows): Note[] {
  const { cast } = roles;
  const isTimed = choice.times.length > 0 || keys.order !== undefined;
  if (!needs.series || isTimed || cast.length > SEARCHED_COLUMNS || roles.structure().time !== undefined) return [];
  const blocked = cast.find(
    (each) => (each.role === 'label' || each.role === 'id') && !choice.columns.includes(each.j) && arranges(each, rows),
  );
  const names = rowNamesOf(cast);
  // A name with digits may be a date in a form that is not known.
  const named = names?.levels().names.every((name) => !/\d/.test(name)) ? names : undefined;
  const sign = blocked
    ? `the rows stand in blocks of ${quoted(nameOf(blocked))}`
    : named && `each row has a name in ${quoted(nameOf(named))}`;
  if (!sign) return [];
  return [
    {
      kind: 'warning',
      code: 'no-time',
      text: `No column gives the time, and ${sign}. If they are not one series, any dependence only shows how the file was sorted.`,
      fixes: [
        { label: 'The rows are in order of time', set: { order: 'file' } },
        { label: 'Choose the column of times', set: {}, focus: 'order' },
      ],
    },
  ];
}

/** Warns where only their like values made the columns the occasions of one measure. */
export function guessedOccasionNotes(context: Context): Note[] {
  const { choice, needs } = context;
  const { cast, inline } = context.roles;
  if (!needs.subject || !choice.byDefault || choice.occasions.length > 0 || choice.headerFactors || inline) return [];
  const columns = choice.columns.map((j) => cast[j]);
  if (shareStem(columns)) return [];
  const names = columns.map(nameOf);
  return [
    {
      kind: 'warning',
      code: 'guessed-occasions',
      text: `${quotedList(names, 4)} were taken as one measure on several occasions, as their values are alike. If they measure different things, this comparison means nothing.`,
      fixes: [
        { label: 'They are one measure', set: { columns: names } },
        { label: 'Choose the columns', set: {}, focus: 'columns' },
      ],
    },
  ];
}

/** Says that columns were stacked, or that they look as if they should be. */
export function stackNotes({ table, roles, choice, keys, needs }: Context): Note[] {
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

/** Warns where the names of the occasions cross two factors that were not asked for. */
export function crossedHeaderFindings({ roles, choice, needs }: Context): DataFinding[] {
  if (!needs.subject || choice.occasions.length > 0 || choice.headerFactors) return [];
  const columns = choice.columns.map((j) => roles.cast[j]);
  const factors = crossedHeaders(columns);
  if (!factors) return [];
  const levels = factors.map(({ names }) => names);
  return [{ code: 'crossed-headers', columns: columns.map(nameOf), within: headerFactorsNamed(factors), levels }];
}
