import { boxAgainstReference } from '../shared/figures/boxes';
import { mostInteresting } from '../shared/figures/most-interesting';
import { pairedFigure } from '../shared/figures/profiles';
import { mostTelling, scatterOfPair } from '../shared/figures/scatter';
import { subsetRemark } from '../shared/figures/shown-rows';
import type { Figure } from '../shared/figure';
import type { TestData } from '../../engine/tests/framework/test';
import { indexOfMax } from '../../engine/numeric/vector';
import { levelOf } from '../shared/wording';
import type { ColumnLocation } from '../../engine/tests/location/by-column';
import type { LocationFit } from '../../engine/tests/location/methods';

const MOST_INTERVALS = 20;

export function locationFigures(
  data: TestData,
  byColumn: ColumnLocation[],
  target: number[],
  observed: LocationFit,
  alpha: number,
  shown: Int32Array,
): Figure[] {
  const { n, k } = data.sample;
  const departures = byColumn.map(({ z }) => Math.abs(z));
  const pairs = data.pairs?.(indexOfMax(departures));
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
    ...partFigures(observed, data.columns),
  ];
}

function intervalFigures(columns: string[], byColumn: ColumnLocation[], target: number[], alpha: number): Figure[] {
  const picked = mostInteresting(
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

function partFigures({ parts = [], kurtoses = [] }: LocationFit, columns: string[]): Figure[] {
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
