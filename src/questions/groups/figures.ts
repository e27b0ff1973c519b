import { MOST_PAIRED_GROUPS } from '../../engine/inference/comparisons/between-groups';
import type { Compared } from '../../engine/inference/comparisons/method';
import type { GroupAssessment } from '../../engine/tests/groups/assess';
import type { GroupData } from '../../engine/tests/groups/grouped-rows';
import { tabled } from '../shared/differences';
import type { DifferingPair, Figure } from '../shared/figure';
import { groupBoxes } from '../shared/figures/boxes';
import { mostTelling, scatterOfPair } from '../shared/figures/scatter';
import { subsetRemark } from '../shared/figures/shown-rows';
import { levelOf } from '../shared/wording';
import { groupPairLabel } from './tables';

const MOST_INTERVALS = 18;

export function groupFigures(
  data: GroupData,
  { estimates, compared: { strengths, differences } }: GroupAssessment,
  differing: DifferingPair[] | undefined,
  alpha: number,
  shown: Int32Array,
): Figure[] {
  const { sample } = data;
  const figures = [groupBoxes(data, shown, strengths, differing), ...differenceFigures(data, differences, alpha)];
  if (sample.k === 1) return figures;
  const centers = estimates.groups.slice(0, MOST_PAIRED_GROUPS).map(({ center, label }) => ({
    label,
    role: 'estimate' as const,
    at: center,
    group: label,
  }));
  return [
    ...figures,
    {
      id: 'scatter',
      title: 'The rows, by group',
      caption: `${sample.k > 2 ? 'The two columns in which the groups lie furthest apart. ' : ''}The large marks are the centres.${subsetRemark(shown, sample.n)}`,
      ...scatterOfPair(data, shown, mostTelling(strengths), centers),
    },
  ];
}

function differenceFigures(
  { columns, labels }: GroupData,
  differences: (Compared & { column: number; group: number; against: number })[],
  alpha: number,
): Figure[] {
  const picked = tabled(differences, MOST_INTERVALS);
  const intervals = picked.flatMap((difference) => {
    const {
      column,
      estimate,
      interval: [low, high],
    } = difference;
    const group = groupPairLabel(labels, difference, { alpha });
    return low === null || high === null ? [] : [{ label: columns[column], group, estimate, low, high, reference: 0 }];
  });
  if (intervals.length < 2) return [];
  const subset = picked.length < differences.length ? ` These are the ${picked.length} clearest.` : '';
  return [
    {
      id: 'intervals',
      title: 'The differences between the groups',
      caption: `The intervals hold all at once, with ${levelOf(alpha)} confidence. One that misses zero is a difference.${subset}`,
      kind: 'intervals',
      intervals,
    },
  ];
}
