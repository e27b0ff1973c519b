import { InputError } from '../../../common/input-error';
import type { Fix } from '../../../common/note';
import { listed, quoted, quotedList } from '../../../common/words';
import type { Context } from '../context';
import { repeatedKeys } from '../offers';
import { shareScale } from '../roles/families';
import { namesDose } from '../roles/header-words';
import { isBlocked, isNested } from '../roles/patterns';
import { isDense, repeats, type CastColumn } from '../roles/profile';
import { groupingsOf, matchedUnitsOf, measurementsOf, nameOf } from '../roles/structure';
import { freeColumns, measuredColumns, refuseNoColumn } from './defaults';

export const MOST_ANSWERS = 20;

function whyNoLabels(each: CastColumn): string {
  const name = quoted(nameOf(each));
  if (each.distinct() === 1) return `${name} has only one group`;
  return repeats(each) === 1 ? `${name} has a different label for every row` : `${name} has too many different labels`;
}

/** Without columns that only spell another's groups differently. */
export function withoutTwins(groupings: CastColumn[]): CastColumn[] {
  const areTwins = (a: CastColumn, b: CastColumn): boolean =>
    a.distinct() === b.distinct() &&
    a.levels().sizes.length === a.distinct() &&
    a.filled === b.filled &&
    isNested(a.levels(), b.levels()) &&
    isNested(b.levels(), a.levels());
  return groupings.filter(
    (each, at) => !groupings.slice(0, Math.min(at, MOST_ANSWERS)).some((earlier) => areTwins(each, earlier)),
  );
}

/** Columns that could group the rows but are not taken unasked: measurements with few values, and many labels. */
export function doubtfulGroupings(free: CastColumn[]): CastColumn[] {
  return free.filter((each) =>
    each.role === 'measurement'
      ? each.column.labels
      : each.role === 'label' && !each.column.labels && repeats(each) >= 2,
  );
}

/** Refuses a file in which nothing could be tested, whichever column held the groups. */
export function refuseWithoutNumbers(context: Context, free: CastColumn[]): void {
  const { choice } = context;
  if (choice.byDefault && !free.some(({ column }) => column.kind === 'number') && measuredColumns(context).length === 0)
    refuseNoColumn(context);
}

function askWithoutLabels(
  { choice, roles }: Context,
  free: CastColumn[],
  key: string,
  answer: (each: CastColumn) => Fix,
): never {
  const tested = choice.byDefault ? measurementsOf(free) : choice.columns.map((j) => roles.cast[j]);
  const { occasions, stacked } = roles.structure();
  const stackable = tested.length > 1 && tested.length <= MOST_ANSWERS && (stacked === true || shareScale(tested));
  const stack = stackable ? [{ label: 'Each column is a group', set: { stack: true } }] : [];
  const asOccasions = stackable && !stacked && repeatedKeys({ columns: occasions });
  const paired = asOccasions ? [{ label: 'Each column is an occasion, on the same subjects', set: asOccasions }] : [];
  const others = doubtfulGroupings(free).filter((each) => tested.some((other) => other !== each));
  const answers = others.slice(0, MOST_ANSWERS).map(answer);
  const fixes = stacked
    ? [...stack, ...answers]
    : [...answers, ...(occasions ? [...paired, ...stack] : [...stack, ...paired])];
  const reasons = free.filter(({ column }) => column.kind === 'text').map(whyNoLabels);
  const detail = reasons.length > 0 ? `: ${listed(reasons, 'and', 4)}` : '';
  const could = others.length > 0 ? ` ${quotedList(others.map(nameOf), 4, 'or')} could serve.` : '';
  throw new InputError(`No column has 2 to 20 repeated labels to group the rows by${detail}.${could}`, {
    keyAdvice: `Set ${key} to a column of labels${stackable ? ', or stack if each column holds one group' : ''}.`,
    key,
    ...(fixes.length > 0 && { question: 'Where are the groups in this file?', fixes }),
  });
}

/** A column of remarks may have one value in every row but a few, which each have their own. */
function hasTwoGroups({ levels, distinct }: CastColumn): boolean {
  const { sizes } = levels();
  return sizes.length < distinct() || sizes.filter((size) => size > 1).length > 1;
}

/** The file's only labels of text, or its only labels, or the only times or ids that could group it. */
export function chooseGroups(context: Context, key: string): number {
  const { roles, choice } = context;
  const free = freeColumns(context);
  const measured = measuredColumns(context);
  const all = groupingsOf(free);
  const groupings = withoutTwins(all);
  const units = matchedUnitsOf(free);
  const labels = groupings.filter((each) => each.role === 'label' && !units.includes(each));
  // Words that `levels` orders are ratings if another label holds the groups, and an answer scale groups only if none does.
  const unrated = labels.filter((each) => !measured.includes(each) && hasTwoGroups(each));
  const answers = measured.length > 1 || !choice.byDefault ? measured.filter(({ coding }) => coding) : [];
  // Rows given inline have no headers, so any few values that repeat may be their labels.
  const inline = roles.inline ? free.filter(({ column }) => column.labels) : [];
  const pool =
    [unrated.filter(({ numeric }) => !numeric), unrated, labels, groupings, answers, inline].find(
      (list) => list.length > 0,
    ) ?? [];
  if (pool.length === 1) return pool[0].j;

  refuseWithoutNumbers(context, free);
  const answer = (each: CastColumn): Fix => ({
    label: `Group by ${quoted(nameOf(each))}`,
    set: { [key]: nameOf(each) },
  });
  if (pool.length === 0) askWithoutLabels(context, free, key, answer);
  const offered = all.length > 0 ? all : pool;
  throw new InputError(`Several columns could hold the groups: ${quotedList(offered.map(nameOf), 12)}.`, {
    keyAdvice: `Set ${key} to one of them.`,
    key,
    question: 'Which column holds the groups?',
    fixes: offered.slice(0, MOST_ANSWERS).map(answer),
  });
}

const [SPARE_COLUMNS, SEARCHED_COLUMNS] = [6, 250];

/** The unused columns that could name a unit of the rows, or a second factor within subjects. Ids come first. */
export function spareColumns(context: Context): number[] {
  const { roles, choice, keys, needs } = context;
  const seeksUnits = needs.cluster && choice.cluster.length === 0 && !keys.stack;
  if (!(seeksUnits || choice.occasions.length > 0) || roles.cast.length > SEARCHED_COLUMNS) return [];
  const couldBeUnit = (each: CastColumn): boolean =>
    each.role === 'measurement'
      ? isDense(each) && isBlocked(each.levels())
      : (each.role === 'id' || each.role === 'label') && !namesDose(each.words);
  const couldBeFactor = (each: CastColumn): boolean =>
    (each.role === 'label' || each.role === 'time') &&
    !choice.subject.some((j) => isNested(roles.cast[j].levels(), each.levels()));
  return freeColumns(context)
    .filter((each) => !each.isAside && (seeksUnits ? couldBeUnit : couldBeFactor)(each) && repeats(each) >= 1.2)
    .sort((a, b) => Number(b.role === 'id') - Number(a.role === 'id'))
    .slice(0, SPARE_COLUMNS)
    .map(({ j }) => j);
}
