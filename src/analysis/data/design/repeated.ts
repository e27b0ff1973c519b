import { InputError } from '../../../common/input-error';
import { limits } from '../../../common/limits';
import type { Json } from '../../../common/note';
import { count, plural } from '../../../common/words';
import { lazy } from '../../../engine/numeric/memo';
import { emptySample } from '../../../engine/numeric/sample';
import type { Absence, Attendance, Design } from '../../../engine/tests/framework/design';
import { fewerOccasionsRemedy } from '../../../questions/shared/notes/design';
import { keepRows, namesOf, type Rows } from '../cells';
import { conditionsOf } from '../conditions';
import { keyOf, type Arranged, type Context, type SelectedRows } from '../context';
import type { DataFinding, FewerOccasions } from '../findings';
import { positionsOf } from '../roles/meaning';
import { attendanceOf, visitGrid } from './attendance';
import { factorsOf, labelsOfRows } from './labels';
import { longVisits, plainVisits, refuseUnshared, visitsAt, wideVisits, type PlacedVisits } from './visits';

/** With fewer subjects on every occasion, they are not tested on their own. */
const LEAST_COMPLETE = 3;
/** The share of subjects whose loss is worth a warning. */
const MANY_LOST = 0.3;

/** The emptiest occasions, if leaving them out would complete many subjects. */
function fewerOccasions({ keys }: Context, visits: PlacedVisits, complete: number): FewerOccasions | undefined {
  const { subjects, occasions } = visits;
  const [n, t] = [subjects.names.length, occasions.names.length];
  const grid = visitGrid(visits);
  const lacking = occasions.names.map((_, at) => ({ at, subjects: 0 }));
  grid.forEach((visit, cell) => (lacking[cell % t].subjects += Number(visit < 0)));
  lacking.sort((a, b) => b.subjects - a.subjects);
  // For each number of the emptiest occasions left out, the subjects that this just completes.
  const completed = Array<number>(t + 1).fill(0);
  for (let s = 0; s < n; s++) completed[lacking.findLastIndex(({ at }) => grid[s * t + at] < 0) + 1]++;
  let [best, kept, total] = [0, complete, complete];
  for (let left = 1; left <= t - 2; left++) {
    total += completed[left];
    if (total * (t - left) > kept * (t - best)) [best, kept] = [left, total];
  }
  if (best === 0) return undefined;
  const { column } = occasions;
  const names = lacking.slice(0, best).map(({ at }) => occasions.names[at]);
  const earlier = conditionsOf(keys.where?.[column] ?? {});
  const where = { ...keys.where, [column]: { ...earlier, '!=': [earlier['!='] ?? [], names].flat() } };
  return { column, names, kept, where: where as Json };
}

function isPlain({ choice }: Context): boolean {
  const { occasions, labels, covariates, headerFactors } = choice;
  return occasions.length <= 1 && labels.length <= 1 && covariates.length === 0 && !headerFactors;
}

/** Whether the subjects on these rows are enough to be tested without the others: a few, and in two groups or more. */
function standAlone({ table, choice, needs }: Context, rows: Rows): boolean {
  const groups = choice.labels.map((j) => labelsOfRows(table, rows, j, keyOf(needs, 'labels')).names.length);
  return rows.length >= LEAST_COMPLETE && groups.every((count) => count > 1 && count < rows.length);
}

function subjectsWho(attendance: Attendance | undefined, test: (absence: Absence) => boolean): string[] {
  return (attendance?.absences ?? []).filter(test).map(({ subject }) => subject);
}

/** Names the subjects that a view lacks whole. With `needsAll`, leaving out one visit leaves out its subject. */
function absentSubjects(
  { choice }: Context,
  { subjects: { column }, occasions }: PlacedVisits,
  attendance: Attendance | undefined,
  needsAll: boolean,
): DataFinding[] {
  // Where a subject is a row, the notes on rows name it.
  if (choice.occasions.length === 0) return [];
  const empty = subjectsWho(attendance, ({ reason }) => reason === 'no-values');
  const omitted = subjectsWho(
    attendance,
    ({ reason, lacks }) => reason === 'left-out' && (needsAll || lacks.length === occasions.names.length),
  );
  return [
    ...(empty.length > 0 ? [{ code: 'empty-subjects', empty: { column, names: empty } } as const] : []),
    ...(omitted.length > 0 ? [{ code: 'omitted-subjects', omitted: { column, names: omitted } } as const] : []),
  ];
}

/** A row for each visit. */
function byVisit(context: Context, visits: PlacedVisits, design: Design): Arranged {
  const { sample, measures, subjects, within, between, covariates, rows } = visits;
  const { attendance } = design;
  const [droppedOut, missed] = ['dropped-out', 'missed'].map((why) =>
    subjectsWho(attendance, ({ reason }) => reason === why),
  );
  const { column, names } = subjects;
  const findings = absentSubjects(context, visits, attendance, false);
  if (droppedOut.length + missed.length > 0)
    findings.unshift({ code: 'missing-visits', column, of: names.length, droppedOut, missed });
  return {
    sample,
    columns: measures.map((measure) => measure || 'value'),
    rows,
    design: { ...design, visits: plainVisits(visits), ...(covariates && { covariates }) },
    subjects,
    factors: [...between, ...within],
    findings,
  };
}

/** A row for each subject who has every occasion; undefined if those are too few. */
function bySubject(context: Context, visits: PlacedVisits, design: Design): Arranged | undefined {
  const { sample, measures, subjects, occasions, within, between } = visits;
  const [n, t] = [subjects.names.length, occasions.names.length];
  const { most, of } = limits.diagonalColumns;
  if (t * sample.k > most) {
    const size = `${plural(sample.k, 'measure')} on ${plural(t, 'occasion')}`;
    throw new InputError(`${size} are too many: the limit is ${count(most)} ${of}.`, { key: 'columns' });
  }
  const grid = visitGrid(visits);
  const visitsOf = (subject: number): Int32Array => grid.subarray(subject * t, (subject + 1) * t);
  const complete = Int32Array.from(subjects.names.keys()).filter((subject) => !visitsOf(subject).includes(-1));
  const rows = Uint32Array.from(complete, (subject) => visits.rows[visitsOf(subject).reduce((a, b) => Math.min(a, b))]);
  if (complete.length < n && !standAlone(context, rows)) return undefined;

  const wide = emptySample(complete.length, sample.k * t);
  complete.forEach((subject, row) => {
    for (let at = 0; at < t; at++) {
      const visit = grid[subject * t + at];
      for (let m = 0; m < sample.k; m++) wide.values[row * wide.k + m * t + at] = sample.values[visit * sample.k + m];
    }
  });
  const labels = factorsOf({ ...context, findings: [] }, rows, 'labels').at(0);
  const findings = absentSubjects(context, visits, design.attendance, true);
  const lost = subjectsWho(design.attendance, ({ reason }) => reason === 'dropped-out' || reason === 'missed');
  if (lost.length > 0) {
    findings.push({
      code: 'dropped-subjects',
      lost: { column: subjects.column, names: lost },
      of: n,
      fewer: fewerOccasions(context, visits, complete.length),
      harmless: lost.length <= MANY_LOST * n,
    });
  }
  for (const group of between.at(0)?.names ?? [])
    if (!labels?.names.includes(group)) findings.push({ code: 'incomplete-group', group });
  const [{ column, names, positions }] = within;
  const repeated = {
    within: column,
    occasions: names,
    ...(positions && { positions }),
    measures,
    subject: subjects.column,
  };
  return {
    sample: wide,
    columns: measures.flatMap((measure) => names.map((name) => `${measure} at ${column} ${name}`)),
    rows,
    ...(labels && { labels }),
    design: { ...design, repeated, ...(complete.length < n && { visits: plainVisits(visits) }) },
    subjects: { ...subjects, codes: complete },
    findings,
  };
}

/** Refuses visits whose occasions so few subjects share that they are times of their own, and not levels. */
function refuseScattered(context: Context, visits: PlacedVisits, { complete }: Attendance): void {
  const { sample, subjects, occasions, within } = visits;
  if (sample.n >= LEAST_COMPLETE * occasions.names.length && sample.n >= subjects.names.length + LEAST_COMPLETE) return;
  const fewer = within.length === 1 ? fewerOccasions(context, visits, complete) : undefined;
  refuseUnshared(context, visits, complete, fewer ? [fewerOccasionsRemedy(fewer)] : []);
}

function arrangeLong(context: Context, plain: Arranged, selected: SelectedRows): Arranged {
  const { visits, unaveraged } = longVisits(context, plain);
  const attendance = attendanceOf(context, visits, selected);
  const design = { ...(attendance && { attendance }), ...(unaveraged && { unaveraged }) };
  const wide = isPlain(context) ? bySubject(context, visits, design) : undefined;
  // Where the wide sample holds everyone, the engine unfolds it subject by subject.
  const unfolded = (): PlacedVisits =>
    wide?.design?.visits ? visits : visitsAt(visits, Uint32Array.from(visitGrid(visits)));
  if (wide) return { ...wide, byVisit: () => byVisit(context, unfolded(), design) };
  if (attendance && attendance.complete < attendance.subjects) refuseScattered(context, visits, attendance);
  return byVisit(context, visits, design);
}

function arrangeWide(context: Context, plain: Arranged, selected: SelectedRows): Arranged {
  const { table, choice } = context;
  const { columns, rows } = plain;
  // The notes on its labels come from the rows that are complete, unless those are too few.
  const lacksNone = rows.length === selected.rows.length;
  const standsAlone = isPlain(context) && (lacksNone || standAlone(context, rows));
  const visits = lazy(() => wideVisits(standsAlone ? { ...context, findings: [] } : context, selected.rows, columns));
  const attendance = rows.length < table.rows || !standsAlone ? attendanceOf(context, visits(), selected) : undefined;
  const design = attendance ? { attendance } : {};
  const long = (): Arranged => {
    const isUsed = new Set(visits().rows);
    return { ...byVisit(context, visits(), design), dropped: keepRows(selected.rows, (row) => !isUsed.has(row)) };
  };
  if (!standsAlone) {
    if (attendance && attendance.complete < attendance.subjects) refuseScattered(context, visits(), attendance);
    return long();
  }
  const labels = factorsOf(context, rows, 'labels').at(0);
  const subject = choice.subject.length > 0 && { subject: namesOf(table, choice.subject).join(' and ') };
  const repeated = { within: 'occasion', occasions: columns, ...positionsOf(columns), measures: [''], ...subject };
  const lacksSome = attendance && attendance.complete < attendance.subjects;
  return {
    ...plain,
    ...(labels && { labels }),
    design: { ...design, repeated, ...(lacksSome && { visits: plainVisits(visits()) }) },
    byVisit: long,
  };
}

/** Repeated measures, with a row for each subject where the design is plain, and else with a row for each visit. */
export function arrangeRepeated(context: Context, plain: Arranged, selected: SelectedRows): Arranged {
  return (context.choice.occasions.length > 0 ? arrangeLong : arrangeWide)(context, plain, selected);
}
