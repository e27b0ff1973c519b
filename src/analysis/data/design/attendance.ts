import { crossed, lookedUp, membersOf } from '../../../engine/numeric/labels';
import { sum } from '../../../engine/numeric/vector';
import type { Absence, Attendance } from '../../../engine/tests/framework/design';
import type { Table } from '../../../table/table';
import { levelsOf } from '../cells';
import type { Context, SelectedRows } from '../context';
import type { PlacedVisits } from './visits';

/** The label of a row in some columns together, as `combinedLabels` writes it; undefined if it lacks one. */
function labelReader(table: Table, columns: readonly number[]): (row: number) => string | undefined {
  const levels = columns.map((j) => levelsOf(table, j));
  return (row) =>
    levels.every(({ codes }) => codes[row] >= 0)
      ? levels.map(({ names, codes }) => names[codes[row]]).join(', ')
      : undefined;
}

/** The subjects who have no visit at all, and the visits that the user left out, by subject and occasion. */
function unusedRows(
  { table, roles, choice }: Context,
  visits: PlacedVisits,
  { rows: selected, omitted }: SelectedRows,
): { absent: Absence[]; unwanted: Set<string> } {
  const [absent, unwanted] = [new Map<string, Absence>(), new Set<string>()];
  const isLong = choice.occasions.length > 0;
  if (isLong && visits.rows.length === table.rows) return { absent: [], unwanted };
  const isUsed = new Uint8Array(table.rows);
  for (const row of visits.rows) isUsed[row] = 1;
  if (!isUsed.includes(0)) return { absent: [], unwanted };

  const columns = visits.subjects.columns.map((name) => table.columns.findIndex((column) => column.name === name));
  const source = isLong || choice.subject.length > 0 ? table : roles.survey;
  const subjectOf = columns.includes(-1) ? (row: number) => String(table.lines[row]) : labelReader(source, columns);
  const occasionOf = labelReader(table, choice.occasions);
  const groupsOf = choice.labels.map((j) => labelReader(table, [j]));
  const known = new Set(visits.subjects.names);
  const isSelected = new Uint8Array(table.rows);
  for (const row of selected) isSelected[row] = 1;
  const isOmitted = new Set(omitted);
  // Other filters choose whom the study is about, and those outside it are not missing from it.
  const refused = choice.filters
    .filter(({ column }) => columns.includes(column))
    .map(({ column, conditions }) => ({
      of: labelReader(table, [column]),
      ids: [conditions['!='] ?? []].flat().map(String),
    }));
  for (let row = 0; row < table.rows; row++) {
    const subject = isUsed[row] ? undefined : subjectOf(row);
    if (subject === undefined) continue;
    if (known.has(subject)) {
      if (!isSelected[row]) unwanted.add(JSON.stringify([subject, occasionOf(row)]));
    } else if (isSelected[row] || isOmitted.has(row) || refused.some(({ of, ids }) => ids.includes(of(row) ?? ''))) {
      if (absent.get(subject)?.reason === 'left-out') continue;
      const group = groupsOf.map((groupOf) => groupOf(row) ?? '');
      absent.set(subject, {
        subject,
        group,
        lacks: visits.occasions.names,
        reason: isSelected[row] ? 'no-values' : 'left-out',
      });
    }
  }
  return { absent: [...absent.values()], unwanted };
}

function countsOf({ between, occasions, repeats }: PlacedVisits): Attendance['counts'] {
  const cells = membersOf(crossed([...between, occasions]));
  return cells.map((visits) => ({
    group: between.map(({ names, codes }) => names[codes[visits[0]]]),
    occasion: occasions.names[occasions.codes[visits[0]]],
    subjects: visits.length,
    rows: repeats ? sum(lookedUp(repeats, visits)) : visits.length,
  }));
}

/** For each subject and occasion, subject by subject: its visit, or -1. */
export function visitGrid({ subjects, occasions }: PlacedVisits): Int32Array {
  const t = occasions.names.length;
  const grid = new Int32Array(subjects.names.length * t).fill(-1);
  for (let i = 0; i < subjects.codes.length; i++) grid[subjects.codes[i] * t + occasions.codes[i]] = i;
  return grid;
}

/** Who lacks which occasions, and why; undefined where nobody does. */
export function attendanceOf(context: Context, visits: PlacedVisits, selected: SelectedRows): Attendance | undefined {
  const { subjects, occasions, between } = visits;
  const t = occasions.names.length;
  const { absent, unwanted } = unusedRows(context, visits, selected);
  if (absent.length === 0 && visits.sample.n === subjects.names.length * t) return undefined;
  const grid = visitGrid(visits);
  const partial: Absence[] = [];
  subjects.names.forEach((subject, s) => {
    const gaps: number[] = [];
    let last = -1;
    for (let at = 0; at < t; at++) {
      if (grid[s * t + at] < 0) gaps.push(at);
      else last = grid[s * t + at];
    }
    if (gaps.length === 0) return;
    const unasked =
      unwanted.size > 0 ? gaps.filter((at) => !unwanted.has(JSON.stringify([subject, occasions.names[at]]))) : gaps;
    // A visit that the user left out shows that the subject was still there.
    const reason = unasked.length === 0 ? 'left-out' : unasked.at(-1) === t - 1 ? 'dropped-out' : 'missed';
    const group = between.map(({ names, codes }) => names[codes[last]]);
    partial.push({ subject, group, lacks: gaps.map((at) => occasions.names[at]), reason });
  });
  return {
    subjects: subjects.names.length,
    complete: subjects.names.length - partial.length,
    counts: countsOf(visits),
    absences: [...partial, ...absent],
  };
}
