import { InputError } from '../../common/input-error';
import { quantile } from '../../engine/numeric/quantiles';
import { thinned, type Sample } from '../../engine/numeric/sample';
import { sum } from '../../engine/numeric/vector';
import { likelyPairs } from '../../engine/tests/location/far-center';
import { onOneScale } from '../../questions/shared/question-parts';
import type { BeforeAndAfter, FileFacts, Measurement, StudyLayout } from '../../questions/shared/suggestion';
import type { CastColumn } from '../data/roles';
import { namesBlock, namesLikeGroup, namesSubject, headerWords } from '../data/roles/header-words';
import { repeats } from '../data/roles/profile';
import { shareScale } from '../data/roles/families';
import type { DataKeys, DataNeeds, Dataset, Overview } from '../data/types';
import { inferDesign } from './design';
import { namesBaseline, namesEnrolment } from './design/hints';
import { designColumnsOf } from './design/variables';
import type { FileAccess } from './types';

/** Only the first measurements are looked at one by one. */
const MOST_DESCRIBED = 40;
const SORTED_ROWS = 5000;
/** A column with values in less than this share of the fullest column's rows would cost a joint test too many. */
const LEAST_FILLED = 0.7;
/** Noise has a mean step of about 0.85 of its interquartile range. A walk of 30 steps has about 0.25. */
const WANDERING_STEP = 0.4;

/** What `work` gives, or the reason why the input does not allow it. */
export async function orInputError<T>(work: () => Promise<T>): Promise<T | InputError> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

function describe(name: string, sample: Sample): Measurement {
  const values = sample.values.subarray(0, sample.n);
  const sorted = thinned({ ...sample, values }, SORTED_ROWS).values.toSorted();
  const [lower, median, upper] = [0.25, 0.5, 0.75].map((share) => quantile(sorted, share));
  const [least, greatest] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)));
  const steps = values.subarray(1).map((value, i) => Math.abs(value - values[i]));
  const rises = values.subarray(1).filter((value, i) => value > values[i]).length;
  return {
    name,
    sorted: rises === 0 || rises === steps.filter((step) => step > 0).length,
    summary: [least, lower, median, upper, greatest],
    rows: sample.n,
    wanders: sum(steps) / steps.length < WANDERING_STEP * (upper - lower),
  };
}

function describeSurveyed(name: string, cast: CastColumn[]): Measurement[] {
  const column = cast.find((each) => each.column.name === name);
  const values = column?.numbers().filter(Number.isFinite);
  return column && values?.length
    ? [{ ...describe(name, { values, n: values.length, k: 1 }), rows: column.filled }]
    : [];
}

/** A latitude and a longitude say where the other columns were measured. */
function coordinatesAmong(names: string[]): string[] {
  const pair = [/^lat(itude)?$/i, /^(lon|long|lng|longitude)$/i].flatMap(
    (word) => names.find((name) => word.test(name)) ?? [],
  );
  return pair.length === 2 && names.length > 2 ? pair : [];
}

const withoutDigits = (name: string): string => name.replace(/\d+/g, '');

function pairsAmong(measurements: Measurement[]): FileFacts['pairs'] {
  const names = measurements.map(({ name }) => name);
  const pairs = likelyPairs(names);
  // "x1" and "x2" may be two occasions or just two columns. "before" and "after" leave no doubt.
  const isWorded = ([earlier, later]: BeforeAndAfter): boolean => withoutDigits(earlier) !== withoutDigits(later);
  const isNumbered = (pair: BeforeAndAfter): boolean =>
    names.filter((name) => withoutDigits(name) === withoutDigits(pair[0])).length === 2 &&
    onOneScale(measurements.filter(({ name }) => pair.includes(name)));
  const [first, second] = names;
  const fromBaseline = names.length === 2 && namesBaseline(headerWords(first)) && onOneScale(measurements);
  return { worded: fromBaseline ? [[first, second]] : pairs.filter(isWorded), numbered: pairs.filter(isNumbered) };
}

/**
 * Three or more columns of one measure whose headers differ only in a time: a word such as "pre", or a rising number.
 * Numbers that count from 1 are more often items or features, unless they are all that was measured on named subjects.
 */
function numberedOccasions(columns: CastColumn[], ofSubjects: boolean): CastColumn[] {
  const mark = /(\d+( \d+)?)( ?(m|mo|w|wk|d|h|y|yr))?$|(pre|base|baseline)$/;
  const stemOf = ({ words }: CastColumn): string | undefined =>
    mark.test(words) ? words.replace(mark, '').trim() : undefined;
  const stem = columns.map(stemOf).find(Boolean);
  const family = columns.filter((column) => stem !== undefined && stemOf(column) === stem);
  const numbers = family.map(({ words }) => Number(mark.exec(words)?.[1]?.replace(' ', '.') ?? -1));
  const rising = numbers.every((number, at) => at === 0 || number > numbers[at - 1]);
  const followed =
    ofSubjects && family.length === columns.length && family.some(({ min, max, whole }) => !whole || max - min > 10);
  const timed =
    (followed || (numbers[0] !== 1 && numbers[0] < 100)) && !/^(q|item|v|x|var|col|column)$/.test(stem ?? '');
  return family.length > 2 && rising && timed && (followed || shareScale(family)) ? family : [];
}

/** The columns of one measure on several occasions. A baseline on their scale is the first of them. */
function occasionsAmong(columns: CastColumn[], ofSubjects: boolean, named: string[] = []): string[] {
  const listed = named.flatMap((name) => columns.find(({ column }) => column.name === name) ?? []);
  const numbered = numberedOccasions(columns, ofSubjects);
  const family = numbered.length > listed.length ? numbered : listed;
  const baseline = columns.find((column) => !family.includes(column) && /^(base|baseline)$/.test(column.words));
  const leads = baseline && family.length > 1 && shareScale([baseline, ...family]);
  return [...(leads ? [baseline] : []), ...family].map(({ column }) => column.name);
}

const isSubjectId = ({ role, words }: CastColumn): boolean => role === 'id' && namesSubject(words);

/** Whether each row is a subject or a block, and each column of measurements one of the conditions that it had. */
function areConditions(measured: CastColumn[], cast: CastColumn[], { stacked }: Overview['structure']): boolean {
  const ids = cast.filter((column) => !measured.includes(column) && repeats(column) < 1.1);
  const ofSubjects = ids.some((column) => isSubjectId(column) || column.words === 'id');
  const ofBlocks = ids.some(({ words }) => namesBlock(words));
  if (stacked) return ofSubjects || ofBlocks;
  const isBare = cast.every((column) => measured.includes(column) || ids.includes(column));
  const named =
    measured.some(({ words }) => namesLikeGroup(words)) || measured.every(({ words }) => words.length === 1);
  return isBare && named && (ofSubjects || ofBlocks) && shareScale(measured);
}

/** The dates on which subjects joined a study, or the order in which an experiment was run, make no series. */
function seriesTime({ structure }: Overview, columns: CastColumn[], design: StudyLayout): string | undefined {
  const time = columns.find(({ column }) => column.name === structure.time);
  const { factors, planned } = design;
  const experiment = factors.some(({ treatment }) => treatment) || (planned && factors.some(({ timed }) => !timed));
  const ofSubjects = columns.some(isSubjectId);
  return !time || experiment || ofSubjects || namesEnrolment(time.words) ? undefined : structure.time;
}

/** Whether a row of the file, from 0, is among those of a dataset. */
function rowsOf({ sample, locate }: Dataset, surveyed: number): (row: number) => boolean {
  const kept = new Uint8Array(surveyed);
  for (let i = 0; i < sample.n && locate(i).row <= surveyed; i++) kept[locate(i).row - 1] = 1;
  return (row) => kept[row] === 1;
}

/** What to ask about: how to read the file, which rows to keep, and perhaps which columns to test. */
export interface Scope {
  keys: DataKeys;
  filtered: boolean;
  columns?: string[];
  /** The measurements that the others determine, such as their total. */
  redundant: string[];
}

/** The design of a file and the range of each measurement. Undefined where it has no measurement to test. */
export async function factsOf(file: FileAccess, scope: Scope, overview: Overview): Promise<FileFacts | undefined> {
  const { columns, structure } = overview;
  const all = columns.filter(({ role }) => role === 'measurement').map(({ name }) => name);
  const names = scope.columns ?? all;
  const coordinates = scope.columns ? [] : coordinatesAmong(names);
  const cast = file.columns() ?? [];
  const needs: DataNeeds = { series: false };
  const load = (name: string): Promise<Dataset> => file.load({ ...scope.keys, columns: [name] }, needs);
  const described: Measurement[] = [];
  for (const name of names.slice(0, MOST_DESCRIBED).filter((each) => !coordinates.includes(each))) {
    const dataset = await orInputError(() => load(name));
    if ('sample' in dataset) described.push(describe(name, dataset.sample));
    // A bad cell must not take its column out of the questions. Checking a question that uses it names the cell.
    else if (dataset.place.line !== undefined) described.push(...describeSurveyed(name, cast));
  }
  if (described.length === 0) return undefined;
  const fullest = described.reduce((best, column) => (column.rows > best.rows ? column : best));
  const measurements = described.filter((column) => structure.stacked || column.rows >= LEAST_FILLED * fullest.rows);
  const kept = measurements.map(({ name }) => name);
  const exclude = names.slice(0, MOST_DESCRIBED).filter((name) => !kept.includes(name));

  const surveyed = cast[0].levels().codes.length;
  // The rows that a filter keeps may all lie past those surveyed. The columns that it names are then left out instead.
  const partial = cast.some((column) => column.filled > surveyed);
  const isKept = scope.filtered && !partial ? rowsOf(await load(fullest.name), surveyed) : (): boolean => true;
  const free = cast.filter(
    ({ column }) => !partial || kept.includes(column.name) || !(column.name in (scope.keys.where ?? {})),
  );
  const pairs = pairsAmong(measurements);
  const design = inferDesign(designColumnsOf(free, { names: kept, redundant: scope.redundant }, isKept), pairs.worded);
  const measured = cast.filter(({ column }) => described.some(({ name }) => name === column.name));
  const occasions = occasionsAmong(measured, cast.some(isSubjectId), structure.occasions);
  const matched =
    areConditions(measured, cast, structure) && described.every(({ rows }) => rows >= LEAST_FILLED * fullest.rows);
  return {
    rows: fullest.rows,
    measurements,
    measurementCount: names.length - exclude.length,
    allMeasurements: scope.columns
      ? { columns: names.filter((name) => !exclude.includes(name)) }
      : exclude.length > 0
        ? { exclude }
        : {},
    design,
    pairs,
    named: columns.some(({ name, kind }) => name === structure.rowNames && kind === 'text'),
    occasions: occasions.length > 1 ? occasions : undefined,
    crossedOccasions: structure.crossedOccasions?.columns.every((name) => names.includes(name))
      ? structure.crossedOccasions
      : undefined,
    time: seriesTime(overview, cast, design),
    stacked: structure.stacked && !matched,
    matched,
  };
}
