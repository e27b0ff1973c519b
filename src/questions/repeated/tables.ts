import { count, listed } from '../../common/words';
import type { RepeatedMeasures, Absence, Attendance } from '../../engine/tests/framework/design';
import type { ChangeSummary } from '../../engine/tests/repeated/summary';
import type { Change, RepeatedEstimates } from '../../engine/tests/repeated/values';
import { groupPairLabel } from '../groups/tables';
import { comparisonCells, comparisonHead, levelLabel, pairLabel, tabled, type Scale } from '../shared/differences';
import type { EstimateTable } from '../shared/figure';
import { levelOf } from '../shared/wording';
import { isWide } from './names';
import { leadingChange } from './sentences';

function changeLabel({ measures, occasions }: RepeatedMeasures, { measure, from, to }: Change, scale: Scale): string {
  return `${measures.length > 1 ? `${measures[measure]}: ` : ''}${pairLabel(occasions[to], occasions[from], scale)}`;
}

const changeHeading = (design: RepeatedMeasures): string => (isWide(design) ? 'Change' : `Change in ${design.within}`);

export function changeTable({ design, changes, floors }: ChangeSummary, scale: Scale): EstimateTable {
  const { title, head } = comparisonHead(
    changes.length > 1 ? 'Changes between occasions' : 'The change',
    changes.length,
    scale,
  );
  return {
    title,
    head: [changeHeading(design), ...head],
    rows: tabled(changes).map((change) => [
      changeLabel(design, change, scale),
      ...comparisonCells(change, floors.changes, scale),
    ]),
  };
}

export function gapTables({ design, by, gaps, floors }: ChangeSummary, scale: Scale): EstimateTable[] {
  const leading = leadingChange(gaps, scale.alpha);
  if (!by || !leading) return [];
  const { measure, from, to } = leading;
  // With more than two groups, all pairs in all changes would bury the reader.
  const shown =
    by.names.length > 2 ? gaps.filter((gap) => gap.measure === measure && gap.from === from && gap.to === to) : gaps;
  const tableOf = (subject: string, some: ChangeSummary['gaps']): EstimateTable => {
    const { title, head } = comparisonHead(subject, some.length, scale, gaps.length > 1);
    return {
      title,
      head: [changeHeading(design), 'Groups', ...head],
      rows: tabled(some).map((gap) => [
        changeLabel(design, gap, scale),
        groupPairLabel(by, gap, scale),
        ...comparisonCells(gap, floors.gaps, scale),
      ]),
    };
  };
  const others = gaps.filter((gap) => !shown.includes(gap));
  return [
    tableOf('Differences in change', shown),
    ...(others.length > 0 ? [tableOf('Differences in the other changes', others)] : []),
  ];
}

export function profileTable(
  { measures, occasions, within }: RepeatedMeasures,
  lines: string | undefined,
  profiles: RepeatedEstimates['profiles'],
  alpha: number,
): EstimateTable {
  const several = measures.length > 1;
  return {
    title: `Centre on each occasion, with ${levelOf(alpha)} intervals`,
    head: [...(several ? ['Measure'] : []), ...(lines ? [lines] : []), within, 'Estimate', 'Low', 'High'],
    rows: measures.flatMap((measure, m) =>
      profiles.flatMap(({ label, center, intervals }) =>
        occasions.flatMap((occasion, t) => {
          const [estimate, interval] = [center[m * occasions.length + t], intervals[m * occasions.length + t]];
          if (estimate === null || interval === null) return [];
          return [[...(several ? [measure] : []), ...(label === null ? [] : [label]), occasion, estimate, ...interval]];
        }),
      ),
    ),
  };
}

/** A report names this many absent subjects. The result's `reading` has them all. */
const MOST_ABSENCES = 200;

const ABSENCES: Record<Absence['reason'], string> = {
  'dropped-out': 'dropped out',
  missed: 'missed a visit',
  'no-values': 'has no values',
  'left-out': 'left out by choice',
};

/** Who was measured when, unless every subject has one row on every occasion. */
export function attendanceTables(attendance: Attendance | undefined, by: string[]): EstimateTable[] {
  if (!attendance) return [];
  const { counts, absences } = attendance;
  const repeats = counts.some(({ subjects, rows }) => rows !== subjects);
  if (absences.length === 0 && !repeats) return [];
  const groupOf = ({ group }: { group: string[] }): string =>
    group.map((level, f) => levelLabel(by[f] ?? '', level).trim()).join(', ');
  const [groups, occasions] = [counts.map(groupOf), counts.map(({ occasion }) => occasion)].map((all) => [
    ...new Set(all),
  ]);
  const cells = new Map(counts.map((each) => [JSON.stringify([groupOf(each), each.occasion]), each]));
  const cellOf = (group: string, occasion: string): string => {
    const { subjects = 0, rows = 0 } = cells.get(JSON.stringify([group, occasion])) ?? {};
    return repeats ? `${count(subjects)} (${count(rows)})` : count(subjects);
  };
  const grouped = groups.some(Boolean);
  const present = {
    title: repeats ? 'Subjects (and rows) on each occasion' : 'Subjects on each occasion, with one row each',
    head: ['Occasion', ...groups.map((group) => group || 'Subjects')],
    rows: occasions.map((occasion) => [occasion, ...groups.map((group) => cellOf(group, occasion))]),
  };
  const absent = {
    title: `Who is missing${absences.length > MOST_ABSENCES ? ` (the first ${MOST_ABSENCES} of ${count(absences.length)})` : ''}`,
    head: ['Subject', ...(grouped ? ['Group'] : []), 'Why', 'Lacks'],
    rows: absences
      .slice(0, MOST_ABSENCES)
      .map((absence) => [
        absence.subject,
        ...(grouped ? [groupOf(absence)] : []),
        ABSENCES[absence.reason],
        listed(absence.lacks, 'and', 6),
      ]),
  };
  return absences.length > 0 ? [present, absent] : [present];
}
