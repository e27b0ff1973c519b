import type { CenterEstimate } from '../../engine/estimators/center-intervals';
import { groupBoxes } from '../shared/figures/boxes';
import { mostTelling, scatterOfPair } from '../shared/figures/scatter';
import { subsetRemark } from '../shared/figures/shown-rows';
import type { DifferingPair, Figure } from '../shared/figure';
import { strongestColumns } from '../../engine/tests/shared/column-tests';
import { levelOf } from '../shared/wording';
import type { GroupData } from '../../engine/tests/groups/centers';
import { groupLabel, type GroupDifference } from '../../engine/tests/groups/differences';
import { MOST_PAIRED_GROUPS } from '../../engine/tests/groups/pairwise';

const MOST_INTERVALS = 18;

export interface Drawn {
  estimates: CenterEstimate[];
  strengths: number[];
  differences: GroupDifference[];
  /** Absent where the pairs were not tested. */
  differing?: DifferingPair[];
}

export function groupFigures(data: GroupData, drawn: Drawn, alpha: number, shown: Int32Array): Figure[] {
  const { sample, labels } = data;
  const { estimates, strengths, differences, differing } = drawn;
  const figures = [groupBoxes(data, shown, strengths, differing), ...differenceFigures(data, differences, alpha)];
  if (sample.k === 1) return figures;
  const centers = estimates.slice(0, MOST_PAIRED_GROUPS).map(({ center }, g) => ({
    label: labels.names[g],
    role: 'estimate' as const,
    at: center,
    group: labels.names[g],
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

function differenceFigures(data: GroupData, differences: GroupDifference[], alpha: number): Figure[] {
  const picked = strongestColumns(
    differences.map(({ z }) => Math.abs(z)),
    MOST_INTERVALS,
  ).sort((a, b) => a - b);
  const intervals = picked.flatMap((at) => {
    const {
      column,
      group,
      against,
      estimate,
      interval: [low, high],
    } = differences[at];
    const pair = `${groupLabel(data, group)} − ${groupLabel(data, against)}`;
    return low === null || high === null
      ? []
      : [{ label: data.columns[column], group: pair, estimate, low, high, reference: 0 }];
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
