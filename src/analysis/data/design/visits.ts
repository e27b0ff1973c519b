import { InputError } from '../../../common/input-error';
import type { Fix } from '../../../common/note';
import { count, plural, quoted, quotedList } from '../../../common/words';
import { combinationsOf, combinedLabels, crossed, lookedUp, sizesOf } from '../../../engine/numeric/labels';
import { emptySample, pickRows, type Labels, type Sample } from '../../../engine/numeric/sample';
import type { Clusters, Visits } from '../../../engine/tests/framework/design';
import { keepRows, type Rows } from '../cells';
import { keyOf, type Arranged, type Context } from '../context';
import { namesReplicate, namesTrait, headerWords } from '../roles/header-words';
import { positionsOf } from '../roles/meaning';
import { isBlocked, isNested, strayRows } from '../roles/patterns';
import { nameOf, rowNamesOf } from '../roles/structure';
import { designTest } from '../values/complete';
import { deriveNumbers } from '../values/derive';
import { spareLabels, unitsOf } from './clusters';
import { covariateDesign, factorsOf, inOrder } from './labels';

/** Visits, with what ties them to the file. */
export interface PlacedVisits extends Visits {
  /** The combination of `within` on each visit, in their order. */
  occasions: Labels;
  /** The first row of the table behind each visit, and how many it has in all. */
  rows: Rows;
  repeats?: Int32Array;
}

/** The most subjects × occasions that are counted, as a multiple of the visits. Past it, no occasions are shared. */
const SPARSEST = 50;

function picked<Each extends Labels>(labels: Each, at: Uint32Array): Each {
  return { ...labels, codes: lookedUp(labels.codes, new Int32Array(at)) };
}

export function refuseUnshared({ needs }: Context, visits: PlacedVisits, complete: number, fixes: Fix[] = []): never {
  const { subjects, occasions, within } = visits;
  const who = complete === 0 ? 'None' : `Only ${count(complete)}`;
  throw new InputError(
    `${who} of the ${plural(subjects.names.length, 'subject')} in ${quoted(subjects.column)} ${complete > 1 ? 'have' : 'has'} a value at all ${count(occasions.names.length)} occasions of ${quoted(occasions.column)}. The subjects must share their occasions.`,
    { key: keyOf(needs, 'occasions'), column: within[0].column, fixes },
  );
}

/** One visit for each subject and occasion: the mean of its rows. */
function averaged(context: Context, given: Visits, rows: Rows): PlacedVisits {
  const placed = { ...given, occasions: crossed(given.within), rows };
  const { sample, subjects, occasions, covariates } = placed;
  const t = occasions.names.length;
  if (subjects.names.length * t > SPARSEST * sample.n) refuseUnshared(context, placed, 0);
  const { codes: visitOfRow, firsts } = combinationsOf([subjects, occasions], sample.n);
  const n = firsts.length;
  if (n === sample.n) return placed;

  const repeats = sizesOf(visitOfRow, n);
  const meansOf = ({ values, k }: Sample): Sample => {
    const means = emptySample(n, k);
    for (let i = sample.n - 1; i >= 0; i--) {
      const visit = visitOfRow[i];
      for (let j = 0; j < k; j++) means.values[visit * k + j] += values[i * k + j] / repeats[visit];
    }
    return means;
  };
  return {
    ...visitsAt(placed, Uint32Array.from(firsts)),
    sample: meansOf(sample),
    ...(covariates && { covariates: { ...covariates, sample: meansOf(covariates.sample) } }),
    repeats,
  };
}

/** Whether many ids stand for one subject in each group: they have the same occasion in several groups. */
function restartsIn(groups: Labels, subjects: Labels, occasions: Labels): boolean {
  const visits = combinedLabels([subjects, occasions]);
  const twice = combinedLabels([visits, groups]).names.length - visits.names.length;
  const largest = sizesOf(groups.codes, groups.names.length).reduce((a, b) => Math.max(a, b));
  const visitsOutsideLargest = ((visits.names.length + twice) * (groups.codes.length - largest)) / groups.codes.length;
  return twice >= visitsOutsideLargest / 2;
}

function refuseChangingGroup(
  { table, needs }: Context,
  subjects: Labels,
  groups: Labels,
  { within, between }: Visits,
  rows: Rows,
): never {
  const first = new Int32Array(subjects.names.length).fill(-1);
  const at = subjects.codes.findIndex((subject, i) => {
    if (first[subject] < 0) first[subject] = groups.codes[i];
    return first[subject] !== groups.codes[i];
  });
  const subject = subjects.codes[at];
  const both = quotedList([groups.names[first[subject]], groups.names[groups.codes[at]]]);
  const key = keyOf(needs, 'labels');
  const others = between.filter((each) => each !== groups).map(({ column }) => column);
  const without = { [key]: others.length > 0 ? others : null };
  const asWithin = { ...without, [keyOf(needs, 'occasions')]: [groups, ...within].map(({ column }) => column) };
  const stray = strayRows(subjects, groups).find((row) => subjects.codes[row] === subject);
  const place =
    stray === undefined ? undefined : { line: table.lines[rows[stray]], cell: groups.names[groups.codes[stray]] };
  const advice = place
    ? `Check ${quoted(place.cell)} on line ${place.line}.`
    : 'If each group numbers its own subjects, give them ids that differ.';
  throw new InputError(
    `${subjects.column} ${quoted(subjects.names[subject])} has rows in both ${both} of ${quoted(groups.column)}, but a subject must stay in one group. ${advice}`,
    {
      ...place,
      key,
      column: groups.column,
      fixes: [
        { label: 'Leave out the groups', set: without },
        { label: `Compare ${quoted(groups.column)} within subjects`, set: asWithin },
      ],
    },
  );
}

/** The subjects, told apart by their group too where each group numbers its own. */
function subjectsInGroups(context: Context, visits: Visits, rows: Rows): Clusters {
  const { subjects, within, between } = visits;
  const spanned = between.filter((groups) => !isNested(subjects, groups));
  if (spanned.length === 0) return subjects;
  const changing = spanned.find((groups) => !restartsIn(groups, subjects, combinedLabels(within)));
  if (changing) refuseChangingGroup(context, subjects, changing, visits, rows);
  const numbering = spanned.map(({ column }) => column);
  context.findings.push({
    code: 'restarting-ids',
    ...columnsOfVisits(visits),
    numbering,
    harmless: numbering.every((name) => namesTrait(headerWords(name))),
  });
  return { ...combinedLabels([...spanned, subjects]), columns: [...numbering, ...subjects.columns] };
}

function columnsOfVisits({ subjects, within, between }: Visits): Record<'subject' | 'within' | 'by', string[]> {
  const columnsOf = (factors: Labels[]): string[] => factors.map(({ column }) => column);
  return { subject: subjects.columns, within: columnsOf(within), by: columnsOf(between) };
}

/** The visits with an unused label as one more factor, where that tells most of the averaged rows apart. */
function unaveragedOf(context: Context, given: Visits, rows: Rows, visits: PlacedVisits): Visits | undefined {
  const { table, roles, choice, findings } = context;
  const cells = combinedLabels([given.subjects, ...given.within]);
  for (const j of choice.spare) {
    const labels = spareLabels(table, rows, j);
    if (!labels || combinedLabels([cells, labels]).names.length < 1.5 * cells.names.length) continue;
    const factor = inOrder(context, labels, j, 'occasions');
    const within = [...given.within, factor];
    if (given.subjects.names.length * combinedLabels(within).names.length > 2 * rows.length) continue;
    const { words, levels } = roles.cast[j];
    findings.push({
      code: 'averaged-factor',
      factor: factor.column,
      ...columnsOfVisits(visits),
      mayNumber: isBlocked(levels()),
      harmless: namesReplicate(words),
    });
    return plainVisits(averaged(context, { ...given, within }, rows));
  }
  return undefined;
}

/** Some of the visits, in the order given. */
export function visitsAt(visits: PlacedVisits, order: Uint32Array): PlacedVisits {
  const { sample, subjects, within, between, covariates, occasions, rows } = visits;
  return {
    measures: visits.measures,
    sample: pickRows(sample, order),
    subjects: picked(subjects, order),
    within: within.map((factor) => picked(factor, order)),
    between: between.map((factor) => picked(factor, order)),
    ...(covariates && { covariates: { ...covariates, sample: pickRows(covariates.sample, order) } }),
    occasions: picked(occasions, order),
    rows: order.map((i) => rows[i]),
  };
}

/** The visits alone, as the engine takes them. */
export function plainVisits({ sample, measures, subjects, within, between, covariates }: Visits): Visits {
  return { sample, measures, subjects, within, between, ...(covariates && { covariates }) };
}

/** The visits of a file that has a row for each. */
export function longVisits(
  context: Context,
  { sample, columns, rows }: Arranged,
): { visits: PlacedVisits; unaveraged?: Visits } {
  const between = factorsOf(context, rows, 'labels');
  const subjects = unitsOf(context, rows, 'subject');
  const within = factorsOf(context, rows, 'occasions').map((each) => ({ ...each, ...positionsOf(each.names) }));
  const given: Visits = { sample, measures: columns, subjects, within, between, ...covariateDesign(context, rows) };
  given.subjects = subjectsInGroups(context, given, rows);
  const visits = averaged(context, given, rows);
  if (!visits.repeats) return { visits };
  const times = visits.repeats.filter((each) => each > 1).length;
  context.findings.push({ code: 'averaged-repeats', within: visits.occasions.column, times });
  return { visits, unaveraged: unaveragedOf(context, given, rows, visits) };
}

/** The name of each row as a subject: by the subject's columns, by the column that names the rows, or by its line. */
function rowSubjects(context: Context, rows: Rows): Clusters {
  const { table, roles, choice } = context;
  const codes = Int32Array.from(rows.keys());
  if (choice.subject.length > 0) {
    const units = unitsOf(context, rows, 'subject');
    return { ...units, names: Array.from(units.codes, (code) => units.names[code]), codes };
  }
  const naming = rowNamesOf(roles.cast);
  const levels = naming?.levels();
  const isNamed = naming && levels && rows.every((row) => levels.codes[row] >= 0);
  const column = isNamed ? nameOf(naming) : 'line';
  const names = Array.from(rows, (row) => (isNamed ? levels.names[levels.codes[row]] : String(table.lines[row])));
  return { column, columns: [column], names, codes };
}

/** The visits of a file that has a column for each occasion. A subject keeps the occasions that it has. */
export function wideVisits(context: Context, selected: Rows, occasionNames: string[]): PlacedVisits {
  const { table, choice, keys } = context;
  const t = choice.columns.length;
  const described = keepRows(selected, designTest(context));
  const sides = choice.columns.map(
    (j, at) => deriveNumbers(table, described, { columns: [j], minus: choice.minus.slice(at, at + 1) }, keys).values,
  );
  const hasValue = (i: number): boolean => sides.some((values) => !Number.isNaN(values[i]));
  const subjectRows = keepRows(described, (_, i) => hasValue(i));
  const n = sides.reduce(
    (sum, values) => sum + values.reduce((own, value) => own + Number(!Number.isNaN(value)), 0),
    0,
  );
  const [sample, subjectOf, codes] = [emptySample(n, 1), new Uint32Array(n), new Int32Array(n)];
  for (let i = 0, subject = 0, visit = 0; i < described.length; i++) {
    for (let at = 0; at < t; at++) {
      if (Number.isNaN(sides[at][i])) continue;
      [sample.values[visit], subjectOf[visit], codes[visit]] = [sides[at][i], subject, at];
      visit++;
    }
    subject += Number(hasValue(i));
  }
  const empty = sides.findIndex((values) => values.every(Number.isNaN));
  if (empty >= 0) {
    const column = table.columns[choice.columns[empty]].name;
    throw new InputError(`Column ${quoted(column)} has no value in the rows used.`, { key: 'columns', column });
  }
  const rows = subjectOf.map((subject) => subjectRows[subject]);
  const factors = choice.headerFactors ?? [
    { column: 'occasion', names: occasionNames, codes: Int32Array.from(sides.keys()) },
  ];
  const within = factors.map((each) => ({ ...picked(each, Uint32Array.from(codes)), ...positionsOf(each.names) }));
  return {
    sample,
    measures: [''],
    subjects: picked(rowSubjects(context, subjectRows), subjectOf),
    within,
    between: factorsOf(context, subjectRows, 'labels').map((factor) => picked(factor, subjectOf)),
    ...covariateDesign(context, rows),
    occasions: { column: 'occasion', names: occasionNames, codes },
    rows,
  };
}
