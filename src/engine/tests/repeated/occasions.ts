import { count, listed } from '../../../common/words';
import type { Calibration } from '../../calibration/observation';
import type { Sample } from '../../numeric/sample';
import { type Tally } from '../../numeric/tally';
import { columnTallies } from '../../numeric/bins';
import { indexOfMax, zeros } from '../../numeric/vector';
import type { RepeatedMeasures } from '../framework/design';
import type { EstimateTable } from '../../../questions/shared/figure';
import type { CommonKeys, TestData } from '../framework/test';
import { meanLocations, rankLocations, type ColumnLocation, type ColumnLocations } from '../location/by-column';
import { bearsBins, columnScore, strongestColumns } from '../shared/column-tests';
import { intervalCells, levelOf, MOST_TABLE_ROWS, pValueCell, withInterval } from '../../../questions/shared/wording';
import { changeLabel, measureName, occasionName, spanInWords } from './names';
import { changeSample, changesOf, measuresOf, type Change } from './views';

/** Past this many pairs, or this many differences in all, each occasion is compared with the first alone. */
const [MOST_PAIRS, MOST_VALUES] = [28, 2e6];

/** Which occasions differ, over all the subjects. The p-values and intervals hold for all the pairs at once. */
export interface OccasionComparison extends ColumnLocations {
  changes: Change[];
  sample: Sample;
  tallies: Tally[];
}

export function compareOccasions(data: TestData, keys: CommonKeys, calibration: Calibration): OccasionComparison {
  const design = measuresOf(data);
  const pairs = (design.measures.length * design.occasions.length * (design.occasions.length - 1)) / 2;
  const changes = changesOf(design, pairs <= MOST_PAIRS && pairs * data.sample.n <= MOST_VALUES);
  const { sample, tallies } = data.fits.get(`changes ${bearsBins(keys)}`, () => {
    const differences = changeSample(data, changes);
    return { sample: differences, tallies: columnTallies(differences, bearsBins(keys)) };
  });
  const target = zeros(sample.k);
  const located =
    keys.method === 'classical'
      ? meanLocations(sample, target, keys.alpha)
      : rankLocations(
          {
            tallies,
            sample,
            flipped: sample,
            target,
            score: columnScore(keys),
            nominalVariance: keys.method === 'rank',
          },
          calibration,
          keys.alpha,
        );
  return { ...located, changes, sample, tallies };
}

export function occasionTable(
  design: RepeatedMeasures,
  { changes, columns, floor }: OccasionComparison,
  alpha: number,
): EstimateTable {
  const several = changes.length > 1;
  return {
    title: `${several ? 'Which occasions differ' : 'The change'}, with ${levelOf(alpha)} intervals${several ? ' that hold all at once' : ''}`,
    head: [`Change in ${design.within}`, 'Estimate', 'Low', 'High', several ? 'Adjusted p' : 'p'],
    rows: strongestColumns(
      columns.map(({ z }) => Math.abs(z)),
      MOST_TABLE_ROWS,
    ).map((c) => [
      changeLabel(design, changes[c]),
      columns[c].estimate,
      ...intervalCells(columns[c].interval),
      pValueCell(columns[c].pValue, floor),
    ]),
  };
}

/** The largest of the changes that are clear, in the measure that changes most clearly. */
export function leadingChange({ changes, columns }: OccasionComparison, alpha: number): number {
  const clearest = indexOfMax(columns.map(({ z }) => Math.abs(z)));
  if (columns[clearest].pValue > alpha) return clearest;
  const isRival = (c: number): boolean =>
    changes[c].measure === changes[clearest].measure && columns[c].pValue <= alpha;
  return indexOfMax(columns.map(({ estimate, z }, c) => (isRival(c) ? Math.abs(estimate) + 1e-12 * Math.abs(z) : -1)));
}

/** Such as `"weight" rises by 180 (95% interval 150 to 210) from Time 0 to Time 21`. */
export function sizeInWords(
  design: RepeatedMeasures,
  change: Change,
  found: ColumnLocation,
  { alpha, transform }: CommonKeys,
): string {
  const { estimate, interval, shares } = found;
  const [name, span] = [measureName(design, change.measure), spanInWords(design, change)];
  if (shares) {
    const [up, down] = [shares.up, shares.down].map((share) => Math.round(100 * share));
    return `${name} rises in ${up}% of subjects and falls in ${down}% ${span}`;
  }
  const [high, low] = interval.map((end) => (end === null ? null : -end));
  const size = estimate < 0 ? withInterval(-estimate, [low, high], alpha) : withInterval(estimate, interval, alpha);
  return `${name} ${estimate < 0 ? 'falls' : 'rises'} by ${size}${transform === 'log' ? ' on the log scale' : ''} ${span}`;
}

/** Which occasions differ in one measure, where there are more than two. */
export function pairsInWords(
  design: RepeatedMeasures,
  { changes, columns }: OccasionComparison,
  measure: number,
  alpha: number,
): string {
  const own = changes.filter((change) => change.measure === measure);
  const differing = changes.filter((change, c) => change.measure === measure && columns[c].pValue <= alpha);
  if (own.length === 1) return '';
  if (differing.length === 0) return 'No one pair of occasions shows it alone.';
  const fromFirst = own.every(({ from }) => from === 0);
  const name = (t: number): string => occasionName(design, t);
  if (differing.length === own.length)
    return fromFirst ? `Every later occasion differs from ${name(0)}.` : 'Every two occasions differ.';
  if (differing.every(({ from }) => from === differing[0].from))
    return `${name(differing[0].from)} differs from ${listed(
      differing.map(({ to }) => name(to)),
      'and',
      5,
    )}.`;
  if (differing.length > 3) return `Of the ${count(own.length)} pairs of occasions, ${count(differing.length)} differ.`;
  return `The tests tell ${listed(differing.map(({ from, to }) => `${name(from)} from ${name(to)}`))}.`;
}
