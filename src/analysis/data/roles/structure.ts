import type { Structure } from '../types';
import { areAlike, crossedHeaders, familiesOf, headerFactorsNamed, namesStage, shareScale } from './families';
import { namesBlock, namesGroup, namesLikeGroup, namesOwnDate, namesPosition, namesSubject } from './header-words';
import { inOrderOfMeaning } from './meaning';
import { crossing, isNearlyNested, isNested } from './patterns';
import { repeats, type CastColumn } from './profile';

/** Relations are sought among this many labels and ids, and stacking among this many measurements. */
const [RELATED_COLUMNS, STACKED_COLUMNS] = [40, 20];
/** A column of labels needs this many different ones to be taken for subjects. */
const LEAST_UNITS = 6;

export const nameOf = ({ column }: Pick<CastColumn, 'column'>): string => column.name;

export function measurementsOf(cast: readonly CastColumn[]): CastColumn[] {
  return cast.filter(({ role }) => role === 'measurement');
}

/** The columns with 2 to 20 repeated values that were not measured: text first, then codes, times and ids. */
export function groupingsOf(cast: readonly CastColumn[]): CastColumn[] {
  const rank = ({ role, numeric }: CastColumn): number =>
    role === 'label' ? Number(numeric) : role === 'time' ? 2 : 3;
  return cast
    .filter(({ role, column, isAside }) => column.labels && role !== 'measurement' && !isAside)
    .sort((a, b) => rank(a) - rank(b));
}

/** The columns whose ids stand on several rows, the likeliest subject first. */
function repeatedIdsOf(cast: readonly CastColumn[]): CastColumn[] {
  return cast.filter((each) => each.role === 'id' && repeats(each) >= 1.2).sort((a, b) => b.distinct() - a.distinct());
}

function designColumns(cast: readonly CastColumn[]): CastColumn[] {
  return cast
    .filter((each) => (each.role === 'label' || each.role === 'time') && repeats(each) >= 2)
    .slice(0, RELATED_COLUMNS);
}

/** The columns whose levels most subjects go through, the likeliest occasions first; and whether the first stands out. */
export function occasionsFor(subject: CastColumn, cast: readonly CastColumn[]): { found: CastColumn[]; sure: boolean } {
  const own = subject.levels();
  const scored = designColumns(cast).flatMap((other) => {
    const { cells, rows } = crossing(own, other.levels());
    const crossed = cells >= 1.5 * own.sizes.length && cells >= 0.5 * own.sizes.length * other.levels().sizes.length;
    const score = 2 * Number(other.role === 'time') + Number(cells >= 0.9 * rows);
    return other.j !== subject.j && crossed ? [{ other, score }] : [];
  });
  scored.sort((a, b) => b.score - a.score);
  const [first, ...rest] = scored;
  const rivals = rest.filter(
    ({ other, score }) => score === first.score && !isNested(other.levels(), first.other.levels()),
  );
  return { found: scored.map(({ other }) => other), sure: scored.length > 0 && rivals.length === 0 };
}

/** The labels that stay the same within each subject, and that several subjects share. */
export function betweenSubjects(subject: CastColumn, cast: readonly CastColumn[]): CastColumn[] {
  return groupingsOf(cast).filter(
    (other) =>
      other.role === 'label' &&
      2 * other.distinct() <= subject.distinct() &&
      isNearlyNested(subject.levels(), other.levels()),
  );
}

/** Labels such as people's names: many, each with exactly one row under each of a few conditions. */
export function matchedUnitsOf(cast: readonly CastColumn[]): CastColumn[] {
  const labels = designColumns(cast).filter(
    ({ role, words }) => role === 'label' && !namesBlock(words) && !namesPosition(words),
  );
  const isMatched = (unit: CastColumn, condition: CastColumn): boolean => {
    if (unit.distinct() < Math.max(LEAST_UNITS, 2 * condition.distinct())) return false;
    const { cells, rows } = crossing(unit.levels(), condition.levels());
    return cells === rows && cells >= 0.9 * unit.distinct() * condition.distinct();
  };
  return labels.filter((unit) => !namesGroup(unit.words) && labels.some((condition) => isMatched(unit, condition)));
}

/** Repeated ids; then labels such as countries that each have one row at each time; then matched units. */
export function subjectsOf(cast: readonly CastColumn[]): CastColumn[] {
  const columns = designColumns(cast);
  const isPanel = (unit: CastColumn, time: CastColumn): boolean => {
    const { cells, rows } = crossing(unit.levels(), time.levels());
    return time.role === 'time' && cells === rows;
  };
  const units = columns.filter(
    (each) =>
      each.role === 'label' &&
      (namesSubject(each.words) || each.distinct() >= LEAST_UNITS) &&
      columns.some((time) => isPanel(each, time)),
  );
  return [...repeatedIdsOf(cast).slice(0, RELATED_COLUMNS), ...new Set([...units, ...matchedUnitsOf(cast)])];
}

function visitColumnsOf(cast: readonly CastColumn[]): Structure['visits'] {
  for (const subject of subjectsOf(cast)) {
    const [within] = occasionsFor(subject, cast).found;
    if (within)
      return { subject: nameOf(subject), within: nameOf(within), by: betweenSubjects(subject, cast).map(nameOf) };
  }
  return undefined;
}

/** Each set of measurements that looks like one measure on several occasions. */
export function occasionFamilies(cast: readonly CastColumn[]): CastColumn[][] {
  const usable = cast.filter(
    ({ role, column }) => role === 'measurement' || (role === 'constant' && column.kind === 'number'),
  );
  return familiesOf(usable).filter((family) => family.every(namesStage));
}

/** Measurements in one unit with no labels, under the names of groups or in columns that end at different rows. */
function looksStacked(cast: readonly CastColumn[]): boolean {
  const columns = measurementsOf(cast);
  if (
    columns.length < 2 ||
    columns.length > STACKED_COLUMNS ||
    cast.some(({ role }) => role === 'label' || role === 'time')
  )
    return false;
  const ends = columns.map((each) => each.numbers().findLastIndex(Number.isFinite) + 1);
  const ragged = new Set(ends).size > 1 && columns.every(({ filled }, at) => filled === ends[at]);
  const named = columns.filter(({ words }) => namesLikeGroup(words)).length >= columns.length / 3;
  return (ragged || named) && shareScale(columns);
}

export function rowNamesOf(cast: readonly CastColumn[]): CastColumn | undefined {
  const naming = cast.filter(
    (each) => (each.role === 'id' || each.column.kind === 'date') && each.filled > 0 && repeats(each) < 1.1,
  );
  // A bare count of the rows says no more than the line does.
  const named = naming.filter((each) => !each.numeric || namesSubject(each.words) || /(^| )id$/.test(each.words));
  return named.find(({ role, numeric }) => role === 'id' && !numeric) ?? named.at(0);
}

/** A time that no two rows share, or a year or month that does so with one of its parts. */
function seriesTimeOf(cast: readonly CastColumn[]): CastColumn | undefined {
  const rows = cast.reduce((most, { filled }) => Math.max(most, filled), 0);
  const times = cast.filter(({ role, filled, words }) => role === 'time' && filled > rows / 2 && !namesOwnDate(words));
  const isCompletedBy = (main: CastColumn, part: CastColumn): boolean =>
    part !== main && crossing(main.levels(), part.levels()).cells === main.levels().filled;
  return (
    times.find((each) => repeats(each) < 1.1 && each.filled > 2) ??
    ['year', 'month']
      .flatMap((part) => times.filter((each) => each.calendarPart === part))
      .find((main) => times.some((part) => isCompletedBy(main, part)))
  );
}

export function structureOf(cast: readonly CastColumn[]): Structure {
  const visits = visitColumnsOf(cast);
  const subject = repeatedIdsOf(cast).at(0);
  const occasions = occasionFamilies(cast).at(0);
  const measurements = measurementsOf(cast);
  const parts = measurements.length <= RELATED_COLUMNS ? crossedHeaders(measurements) : undefined;
  const crossed = parts && areAlike(measurements) ? parts : undefined;
  const rowNames = rowNamesOf(cast);
  const time = seriesTimeOf(cast);
  return {
    groupings: groupingsOf(cast).map(nameOf),
    ...(visits ? { visits } : subject && { subject: nameOf(subject) }),
    ...(occasions && { occasions: inOrderOfMeaning(occasions, nameOf).map(nameOf) }),
    ...(crossed && { crossedOccasions: { columns: measurements.map(nameOf), within: headerFactorsNamed(crossed) } }),
    ...(time && { time: nameOf(time) }),
    ...(rowNames && { rowNames: nameOf(rowNames) }),
    ...(occasions === undefined && !(crossed && rowNames) && looksStacked(cast) && { stacked: true }),
  };
}
