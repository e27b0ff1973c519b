import type { RepeatedMeasures } from '../../engine/tests/framework/design';
import type { PlainSummary } from '../../engine/tests/repeated/assess';
import type { Change, RepeatedEstimates } from '../../engine/tests/repeated/values';
import { groupPairLabel } from '../groups/tables';
import { comparisonCells, comparisonHead, pairLabel, tabled, type Scale } from '../shared/differences';
import type { EstimateTable } from '../shared/figure';
import { levelOf } from '../shared/wording';
import { isWide } from './names';
import { leadingChange } from './sentences';

function changeLabel({ measures, occasions }: RepeatedMeasures, { measure, from, to }: Change, scale: Scale): string {
  return `${measures.length > 1 ? `${measures[measure]}: ` : ''}${pairLabel(occasions[to], occasions[from], scale)}`;
}

const changeHeading = (design: RepeatedMeasures): string => (isWide(design) ? 'Change' : `Change in ${design.within}`);

export function changeTable({ design, changes, floors }: PlainSummary, scale: Scale): EstimateTable {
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

export function gapTables({ design, by, gaps, floors }: PlainSummary, scale: Scale): EstimateTable[] {
  if (!by || gaps.length === 0) return [];
  const { measure, from, to } = leadingChange(gaps, scale.alpha);
  // With more than two groups, all pairs in all changes would bury the reader.
  const shown =
    by.names.length > 2 ? gaps.filter((gap) => gap.measure === measure && gap.from === from && gap.to === to) : gaps;
  const tableOf = (subject: string, some: PlainSummary['gaps']): EstimateTable => {
    const { title, head } = comparisonHead(subject, gaps.length, scale);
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
  { design, by }: PlainSummary,
  profiles: RepeatedEstimates['profiles'],
  alpha: number,
): EstimateTable {
  const { measures, occasions, within } = design;
  const several = measures.length > 1;
  return {
    title: `Centre on each occasion, with ${levelOf(alpha)} intervals`,
    head: [...(several ? ['Measure'] : []), ...(by ? [by.column] : []), within, 'Estimate', 'Low', 'High'],
    rows: measures.flatMap((measure, m) =>
      profiles.flatMap(({ label, center, intervals }) =>
        occasions.map((occasion, t) => {
          const j = m * occasions.length + t;
          return [
            ...(several ? [measure] : []),
            ...(label === null ? [] : [label]),
            occasion,
            center[j],
            ...intervals[j],
          ];
        }),
      ),
    ),
  };
}
