import { count } from '../../../common/words';
import { MISSING } from '../../../table/cells/cell';
import { isDate } from '../../../table/cells/words';
import { isNumberedLikeSections, isTextForm } from '../../../table/rows/kinds';
import type { Table } from '../../../table/table';
import type { RoleName } from '../types';
import { familiesOf } from './families';
import { isBalanced, isBlocked, isCounter, isCyclic, isEven, isNested, isRegular, rising, stepsOf } from './patterns';
import {
  isDense,
  isSpoilt,
  repeats,
  type CastColumn,
  type Casting,
  type ColumnProfile,
  type WordCodes,
} from './profile';
import { scaleCodings } from './ratings';
import * as header from './header-words';

/** A rule gives nothing where it does not apply, and the next is tried. */
type Rule = (profile: ColumnProfile, all: readonly ColumnProfile[]) => Casting | false;

/** Patterns are not sought in a wider table, where some column would show one by chance. */
const PATTERN_COLUMNS = 250;
/** The most levels that a column of groups has, and the most values that a rating scale has. */
const [GROUP_LEVELS, SCALE_POINTS] = [20, 11];
/** A column of repeated ids with fewer different values than this is taken to name groups. */
const LEAST_SUBJECTS = 4;
/** A square or a season turns once or twice as its source rises. */
const LEAST_TURNS = 4;

const as = (role: RoleName, reason: string): Casting => ({ role, reason });
const YEARS: Casting = { role: 'time', reason: 'years', calendarPart: 'year' };
const isFew = (profile: ColumnProfile, most: number): boolean =>
  profile.column.complete && profile.distinct() <= Math.min(most, profile.filled / 2);

function identifier(profile: ColumnProfile, once: string): Casting {
  if (repeats(profile) < 1.2) return as('id', once);
  const grouping = profile.distinct() < LEAST_SUBJECTS || header.namesGroup(profile.words);
  return grouping ? as('label', profile.numeric ? 'codes of groups' : 'text') : as('id', 'ids, each on several rows');
}

const constant: Rule = ({ column, numeric, min, max, filled, distinct }) => {
  if (column.kind === 'empty') return as('constant', 'empty');
  const same = column.complete ? distinct() === 1 : numeric && column.cells.length === 0 && min === max;
  return same && filled > 2 && as('constant', 'the same in every row');
};

const durations: Rule = ({ column }) => column.isDuration === true && as('measurement', 'durations, in seconds');

/** Among a few repeated labels, a plain word such as "none" shows that the others are not dates either. */
const dates: Rule = ({ column }) =>
  column.kind === 'date' &&
  (column.labels?.some((label) => /^\p{L}+$/u.test(label) && !isDate(label))
    ? as('label', 'text')
    : as('time', 'dates'));

/** Numbers among more cells such as #DIV/0! are no labels. A check names the column. */
const spoilt: Rule = ({ column }) =>
  column.kind === 'text' && isSpoilt(column) && { ...as('label', 'mostly errors'), isAside: true };

const text: Rule = (profile) => {
  const { numeric, words } = profile;
  if (numeric) return false;
  if (header.namesTime(words) || header.namesYear(words)) return as('time', 'times');
  if (header.namesSubject(words) || /(^| )id$/.test(words)) return identifier(profile, 'names');
  return repeats(profile) < 1.1 && !profile.column.labels ? as('id', 'names') : as('label', 'text');
};

const years: Rule = (profile) => {
  const { words, whole, min, max } = profile;
  const named = header.namesYear(words);
  if (named && min >= 1000 && max <= 2200) return YEARS;
  // Two digits, or the years of a study counted from 1.
  if (named && whole && min >= 0 && max < 100 && (isDense(profile) || !words.includes(' '))) return YEARS;
  if (min < 1800 || max > 2100 || !(whole || header.namesTime(words))) return false;
  const steps = stepsOf(profile.numbers());
  // Hardly anything that is measured in whole numbers stays within so narrow a band.
  const scattered = whole && max <= 2050 && profile.filled >= 10 && profile.distinct() > 2;
  return (scattered || (steps.length > 3 && isRegular(steps))) && YEARS;
};

const calendar: Rule = ({ words, whole, min, max }) => {
  const found = header.CALENDAR_PARTS.find(({ named, most }) => named(words) && whole && min >= 0 && max <= most);
  return found !== undefined && { ...as('time', `${found.part}s`), calendarPart: found.part };
};

/** A time that was set, such as that of a visit or of a logger's reading. A time that was measured has no such order. */
const times: Rule = (profile) => {
  if (!header.namesTime(profile.words)) return false;
  const levels = profile.levels();
  if (repeats(profile) >= 2 && (header.namesOccasion(profile.words) || isEven(levels) || isCyclic(levels)))
    return as('time', 'times');
  const steps = stepsOf(profile.numbers());
  const up = rising(steps);
  const leads = profile.j === 0 && up === 1 && repeats(profile) === 1 && /^t(ime)?\b/.test(profile.words);
  const restarts = steps.length >= 12 && up >= 0.75 && up < 1 && steps.length * (1 - up) >= 2;
  return (isRegular(steps) || (leads && steps.length > 3) || restarts) && as('time', 'times');
};

const ids: Rule = (profile) => {
  const { column, words, whole, min, max, filled } = profile;
  if (column.kind === 'id') return identifier(profile, 'row numbers or ids');
  if (!whole || min < 0) return false;
  if (header.namesBlock(words) && min === 1 && isDense(profile) && repeats(profile) === 1) return as('id', 'ids');
  if (header.namesSubject(words) && min > 0 && profile.distinct() > 2) {
    // "Family" or "fish" may also be a count, whose small values are much commoner than its large ones.
    const levels = profile.levels();
    const listed = isEven(levels) || isBlocked(levels) || isCyclic(levels) || (isDense(profile) && max > GROUP_LEVELS);
    if (listed || /^(subj|pat|part|resp)/.test(words)) return identifier(profile, 'ids');
  }
  const padded = column.cells.filter((cell) => /^0\d{3,}$/.test(cell.text) && cell.value > 0).length > 1;
  const serial = min >= 1e9 && max < 1.5 * min && filled > 5 && repeats(profile) < 1.1 && min.toString().length > 11;
  if (!header.namesCode(words) && !padded && !serial) return false;
  return isFew(profile, GROUP_LEVELS) || repeats(profile) < 1.1 || !isEven(profile.levels())
    ? as(repeats(profile) < 1.1 ? 'id' : 'label', 'codes')
    : identifier(profile, 'codes');
};

/** Course or ticket numbers, of which some have a letter. A slip of the finger would give one or two such cells. */
const letteredCodes: Rule = ({ column, whole, filled }) => {
  const lettered = column.cells.filter(({ text }) =>
    /^([A-Z]{1,3}[ -]?\d+[A-Z]{0,2}|\d+[A-DF-JN-Z][A-Z]?)$/.test(text),
  );
  return whole && lettered.length >= 4 && column.count(isTextForm) >= filled / 10 && as('label', 'codes');
};

/** With no header to go by: long, rising numbers at the start of each row, beside columns of small ones. */
const serialNumbers: Rule = (profile, all) =>
  profile.j === 0 &&
  profile.column.header === '' &&
  profile.whole &&
  profile.min >= 10_000 &&
  profile.filled >= 20 &&
  repeats(profile) < 1.2 &&
  all.length > 2 &&
  all.slice(1).every(({ max }) => max < profile.min / 100) &&
  rising(stepsOf(profile.numbers())) > 0.7 &&
  as('id', 'serial numbers');

const aside: Rule = ({ column, filled }, all) =>
  column.header === '' &&
  column.count((form) => form === MISSING) > filled &&
  all.some(({ words }) => words !== '') && { ...as('label', 'unnamed and mostly empty'), isAside: true };

const namedGroups: Rule = (profile) => {
  if (header.namesDose(profile.words) && isFew(profile, GROUP_LEVELS)) return as('label', 'doses');
  const coded = profile.whole && profile.min >= 0 && header.namesGroup(profile.words);
  return (
    coded &&
    (isFew(profile, GROUP_LEVELS) || (isDense(profile) && profile.min <= 1 && repeats(profile) >= 2)) &&
    as('label', 'codes of groups')
  );
};

const sections: Rule = ({ column }) =>
  column.labels !== undefined && isNumberedLikeSections(column) && as('label', 'numbered like sections');

const flags: Rule = (profile) => isFew(profile, 2) && profile.filled > 5 && as('label', 'only two values');

/** Another column keeps one value in each level of `unit`, and jumps about between them as no band or formula of it does. */
function hasTrait(unit: ColumnProfile, all: readonly ColumnProfile[]): boolean {
  const own = unit.levels();
  return all.some((other) => {
    if (other === unit || other.filled < 0.9 * unit.filled || other.distinct() > unit.distinct()) return false;
    const { codes, sizes, values, filled } = other.levels();
    if (!isNested(own, { codes }) || sizes.some((size) => size > 0.8 * filled)) return false;
    const traits = new Map<number, number>();
    own.codes.forEach((code, row) => {
      if (code >= 0 && codes[row] >= 0) traits.set(own.values[code], other.numeric ? values[codes[row]] : codes[row]);
    });
    const steps = stepsOf([...traits].sort(([a], [b]) => a - b).map(([, trait]) => trait));
    const turns = steps.filter((step, at) => step * steps[at - 1] < 0).length;
    return turns >= LEAST_TURNS && (other.numeric || steps.length >= 2 * sizes.length);
  });
}

/** Numbered subjects: with about as many rows each, or with a trait of their own. */
const subjects: Rule = (profile, all) => {
  if (!profile.whole || profile.min < 0 || profile.distinct() <= SCALE_POINTS || repeats(profile) < 2) return false;
  const levels = profile.levels();
  const numbered = isDense(profile) || rising(stepsOf(levels.values)) === 1;
  const planned = isBlocked(levels)
    ? numbered && isEven(levels)
    : isDense(profile) && isBalanced(levels) && !isCyclic(levels);
  const described = (): boolean => (numbered || header.namesGroup(profile.words)) && hasTrait(profile, all);
  return (planned || described()) && as('id', 'ids, each on several rows');
};

/** Values that an experimenter set: they come round in order, or equally often, or the file is laid out by them. */
const settings: Rule = (profile) => {
  if (!(profile.whole || profile.column.complete) || repeats(profile) < 2) return false;
  const levels = profile.levels();
  if (isCyclic(levels)) return as('label', 'set values that come round in order');
  if (!isFew(profile, SCALE_POINTS) || repeats(profile) < 2.5) return false;
  if (isBlocked(levels)) {
    const codes =
      profile.whole && profile.max <= GROUP_LEVELS && repeats(profile) >= 10 && Math.min(...levels.sizes) >= 5;
    // A trait of each subject, such as a weight, also fills even blocks, but in no order.
    const ordered = [0, 1].includes(rising(stepsOf(levels.values)));
    // A control often has more rows than each dose.
    const doses = { ...levels, sizes: levels.sizes.filter((_, level) => levels.values[level] !== 0) };
    return (
      (codes || (ordered && (isEven(levels) || (doses.sizes.length > 2 && isEven(doses))))) &&
      as('label', 'set values, in blocks of rows')
    );
  }
  return isBalanced(levels) && as('label', 'set values, each on equally many rows');
};

const counters: Rule = (profile) =>
  profile.whole && isCounter(profile.numbers()) && as('time', 'counts up and starts again');

const translation: Rule = (profile, all) => {
  if (!isFew(profile, GROUP_LEVELS) || !isDense(profile) || repeats(profile) < 3) return false;
  const twin = all.find(
    (other) => !other.numeric && other.distinct() === profile.distinct() && isNested(other.levels(), profile.levels()),
  );
  return twin !== undefined && as('label', `codes for ${twin.column.name}`);
};

const BY_HEADER = [
  constant,
  durations,
  dates,
  spoilt,
  text,
  years,
  calendar,
  times,
  ids,
  letteredCodes,
  serialNumbers,
  aside,
  namedGroups,
  sections,
];
const BY_PATTERN = [flags, subjects, settings, counters, translation];

function measurement({ whole, column, distinct }: ColumnProfile): Casting {
  if (!whole) return as('measurement', 'numbers that vary');
  const few = column.complete && distinct() <= SCALE_POINTS;
  return as('measurement', few ? `a rating or a count with ${count(distinct())} values` : 'whole numbers that vary');
}

function firstCasting(
  rules: readonly Rule[],
  profile: ColumnProfile,
  all: readonly ColumnProfile[],
): Casting | undefined {
  for (const rule of rules) {
    const casting = rule(profile, all);
    if (casting) return casting;
  }
  return undefined;
}

/** Whether a column of words holds groups that a study made, and not answers that it got. */
export function isSetByDesign(profile: ColumnProfile): boolean {
  const { words, levels } = profile;
  return (
    header.namesGroup(words) ||
    header.namesSubject(words) ||
    header.namesDose(words) ||
    isBalanced(levels()) ||
    (isBlocked(levels()) && isEven(levels()))
  );
}

/** A column of answers in words, as the numbers of its scale. */
function rating(profile: ColumnProfile, coding: WordCodes): CastColumn {
  const codes = [...coding.values()].filter(Number.isFinite);
  const numbers = (): Float64Array => {
    const { codes, names } = profile.levels();
    return Float64Array.from(codes, (code) => coding.get(names[code]) ?? NaN);
  };
  const extent = { whole: true, min: Math.min(...codes), max: Math.max(...codes) };
  return { ...profile, ...extent, numbers, coding, ...as('measurement', 'a rating in words') };
}

/** A study measures something. Days of absence or thicknesses near 2000 look like times, but have no order or pattern. */
function couldBeMeasured(each: CastColumn): boolean {
  if (each.role !== 'time' || each.column.kind !== 'number' || each.distinct() <= SCALE_POINTS) return false;
  const up = rising(stepsOf(each.numbers()));
  const isNamed = header.namesYear(each.words) || header.namesOccasion(each.words);
  return !isNamed && up > 0.1 && up < 0.9 && !isCyclic(each.levels()) && !isEven(each.levels());
}

/** The role of every column. It is decided here alone. */
export function castColumns(profiles: readonly ColumnProfile[], { layout }: Table): CastColumn[] {
  const patterned = new Set<number>();
  const codings = scaleCodings(profiles);
  const cast = profiles.map((profile): CastColumn => {
    const coding = codings.get(profile.column);
    if (coding && profile.distinct() > 1 && !isSetByDesign(profile) && !header.namesTime(profile.words))
      return rating(profile, coding);
    const named = firstCasting(layout ? BY_HEADER : [constant, text], profile, profiles);
    const seen = named || profiles.length > PATTERN_COLUMNS ? undefined : firstCasting(BY_PATTERN, profile, profiles);
    if (seen) patterned.add(profile.j);
    return { ...profile, ...(named ?? seen ?? measurement(profile)), ...(coding && { coding }) };
  });
  // One item of a questionnaire may happen to look like a flag. Its siblings show that it is a rating.
  for (const family of patterned.size > 0 ? familiesOf(cast) : []) {
    const ratings = family.filter(
      (each) => cast[each.j].role === 'measurement' && each.whole && each.max - each.min < SCALE_POINTS,
    );
    for (const each of family) {
      const overlaps = ratings.some(({ min, max }) => each.min <= max && each.max >= min);
      if (patterned.has(each.j) && each.whole && overlaps) Object.assign(cast[each.j], measurement(each));
    }
  }
  const isDealtOut = (each: CastColumn): boolean =>
    isFew(each, SCALE_POINTS) && new Set(each.levels().sizes).size === 1;
  const measures = cast.some((each) => each.role === 'measurement' && !isDealtOut(each));
  const outcome = measures ? undefined : cast.findLast(couldBeMeasured);
  if (outcome) cast[outcome.j] = { ...profiles[outcome.j], ...measurement(outcome) };
  return cast;
}
