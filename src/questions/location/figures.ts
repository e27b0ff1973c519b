import type { ComparedColumn } from '../../engine/inference/comparisons/to-target';
import { indicesOfLargest } from '../../engine/numeric/vector';
import type { TestData } from '../../engine/tests/framework/test';
import type { LocationAssessment } from '../../engine/tests/location/assess';
import type { Figure } from '../shared/figure';
import { boxAgainstReference } from '../shared/figures/boxes';
import { pairedFigure } from '../shared/figures/profiles';
import { mostTelling, scatterOfPair } from '../shared/figures/scatter';
import { subsetRemark } from '../shared/figures/shown-rows';
import { levelOf } from '../shared/wording';

const MOST_INTERVALS = 20;

export function locationFigures(
  data: TestData,
  { compared: { columns: byColumn }, target, leading, components }: LocationAssessment,
  alpha: number,
  shown: Int32Array,
): Figure[] {
  const { n, k } = data.sample;
  const departures = byColumn.map(({ z }) => Math.abs(z));
  const pairs = data.pairs?.(leading);
  const paired = pairs ? [pairedFigure(pairs.names, pairs.sample, shown)] : [];
  if (k === 1) {
    const [
      {
        estimate,
        interval: [low, high],
      },
    ] = byColumn;
    const bounds = low !== null && high !== null && { low, high };
    return [...paired, boxAgainstReference(data, shown, { reference: target[0], estimate, ...bounds })];
  }
  return [
    ...intervalFigures(data.columns, byColumn, target, alpha),
    ...paired,
    {
      id: 'scatter',
      title: 'The rows, the estimate and the null',
      caption: `${k > 2 ? 'The two columns that depart most. ' : ''}The test asks whether the gap between the marks is more than chance.${subsetRemark(shown, n)}`,
      ...scatterOfPair(data, shown, mostTelling(departures), [
        { label: 'Null', role: 'null', at: target },
        { label: 'Estimate', role: 'estimate', at: byColumn.map(({ estimate }) => estimate) },
      ]),
    },
    ...partFigures(components, data.columns),
  ];
}

function intervalFigures(columns: string[], byColumn: ComparedColumn[], target: number[], alpha: number): Figure[] {
  const picked = indicesOfLargest(
    byColumn.map(({ z }) => Math.abs(z)),
    MOST_INTERVALS,
  );
  const intervals = picked.flatMap((j) => {
    const {
      estimate,
      interval: [low, high],
    } = byColumn[j];
    return low === null || high === null ? [] : [{ label: columns[j], estimate, low, high, reference: target[j] }];
  });
  if (intervals.length === 0) return [];
  const subset = picked.length < columns.length ? ` These are the ${picked.length} columns that depart most.` : '';
  return [
    {
      id: 'intervals',
      title: 'The centre of each column',
      caption: `Each estimate beside the value tested. The intervals hold for all the columns at once, with ${levelOf(alpha)} confidence.${subset}`,
      kind: 'intervals',
      intervals,
    },
  ];
}

function partFigures({ parts = [], kurtoses = [] }: LocationAssessment['components'], columns: string[]): Figure[] {
  if (parts.length < 2) return [];
  const unmixed = kurtoses.length > 0;
  return [
    {
      id: 'parts',
      title: "Each component's part of Q",
      caption: `${unmixed ? 'The independent components, from the heaviest tails to the lightest. ' : ''}Under the null each part is about 1.`,
      kind: 'bars',
      valueLabel: 'Part of Q',
      bars: parts.map((value, r) => ({ label: unmixed ? `Component ${r + 1}` : columns[r], value })),
      reference: { label: 'Expected by chance', value: 1 },
    },
  ];
}
