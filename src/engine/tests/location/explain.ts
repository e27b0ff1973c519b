import { percent, quoted } from '../../../common/words';
import { ELLIPTICAL_SOURCE } from '../../../questions/location/descriptor';
import { locationFigures } from '../../../questions/location/figures';
import type { EstimateTable } from '../../../questions/shared/figure';
import { diagonalChoice } from '../../../questions/shared/keys';
import { intervalCells, levelOf, MOST_TABLE_ROWS, pValueCell, verdictsOn } from '../../../questions/shared/wording';
import { centerEstimator, type CenterEstimate } from '../../estimators/center-intervals';
import type { Polar } from '../../estimators/polar';
import { columnTallies } from '../../numeric/bins';
import type { Sample } from '../../numeric/sample';
import { added, indexOfMax, zeros } from '../../numeric/vector';
import { atCenterNotes } from '../diagnostics/at-center';
import type { Finding } from '../../../common/note';
import type { Significance, Explanation, TestData } from '../framework/test';
import { bearsBins, calibrationSoFar, columnScore, loneColumn, strongestColumns } from '../shared/column-tests';
import { fewRowsPerColumn } from '../shared/diagonal-safeguard';
import type { FarStatistic } from '../shared/far-null';
import { fittedPolar, robustFrame, scatterOf } from '../shared/robust-frame';
import { meanLocations, rankLocations, type ColumnLocations } from './by-column';
import { effectInWords } from './effect';
import { farCenterNotes } from './far-center';
import type { LocationFit, LocationKeys } from './methods';
import { closeKurtoses, locationAssumptions, medianIsOffTarget } from './notes';

/** `used` are the rows that the test kept. */
export function explainLocation(
  data: TestData,
  keys: LocationKeys,
  observed: LocationFit,
  used: Sample,
  evidence: Significance,
  far?: FarStatistic,
): Explanation {
  const { sample, columns, fits } = data;
  const { alpha, method } = keys;
  const target = keys.center ?? zeros(sample.k);
  const tallies = fits.get(`tallies ${bearsBins(keys)}`, () => columnTallies(sample, bearsBins(keys)));
  const calibration = calibrationSoFar(evidence);
  const located =
    method === 'hotelling'
      ? meanLocations(sample, target, alpha)
      : rankLocations(
          { tallies, sample, flipped: used, target, score: columnScore(keys), nominalVariance: method === 'rank' },
          calibration,
          alpha,
        );
  const byColumn = located.columns;
  const most = far?.column ?? indexOfMax(byColumn.map(({ z }) => Math.abs(z)));
  const lone = loneColumn({ column: columns[most], pValue: byColumn[most].pValue }, sample.k, evidence, alpha);
  const fitted = (): Polar => fittedPolar(data);
  const offTarget = medianIsOffTarget(tallies, target);
  return {
    verdicts: verdictsOn(findingOf(keys, columns)),
    doubt: lone.doubt,
    effect: effectInWords(byColumn[most], columns[most], target[most], sample.k, keys, evidence.rejected && !far),
    citation:
      method === 'diagonal'
        ? diagonalChoice.citation
        : method === 'rank' && keys.model === 'elliptical'
          ? ELLIPTICAL_SOURCE
          : undefined,
    estimates: {
      ...jointCenter(data, keys),
      byColumn: byColumn.map(({ estimate, interval, pValue, shares }, j) => ({
        column: columns[j],
        estimate,
        interval,
        pValue,
        ...(shares && { shares }),
      })),
    },
    tables: [columnTable(columns, located, target, keys)],
    notes: [
      ...farCenterNotes(data, keys),
      ...lone.notes,
      ...(method === 'rank' && !evidence.rejected && fewRowsPerColumn(sample)
        ? [{ code: 'many-columns', n: sample.n, k: sample.k } as Finding]
        : []),
      ...locationAssumptions(data, keys, fitted, evidence, offTarget),
      ...closeKurtoses(observed, sample.n),
      ...atCenterNotes(sample.n - used.n),
    ],
    standing: ['skewed'],
    fitted,
    figures: (shown) => locationFigures(data, byColumn, target, observed, alpha, shown),
    followUp: () => ({
      keys: { ...(method === 'rank' && { model: keys.model }) },
      population: {
        k: sample.k,
        center: added(
          byColumn.map(({ estimate }) => estimate),
          target,
          -1,
        ),
        shape: scatterOf(sample, fitted().frame).to2DArray(),
      },
    }),
  };
}

/** The centre of all the columns together, with an interval for each alone. */
function jointCenter(data: TestData, { method, alpha }: LocationKeys): Pick<CenterEstimate, keyof CenterEstimate> {
  const { sample, fits } = data;
  const classical = method === 'hotelling';
  const { center, intervals, estimator } = fits.get(`intervals ${classical} ${alpha}`, () =>
    centerEstimator(sample, { classical, alpha, fit: () => robustFrame(data) })(sample),
  );
  return { center, intervals, estimator };
}

function findingOf({ center, minus, contrasts }: LocationKeys, columns: string[]): string {
  const single = columns.length === 1 && !contrasts;
  const subject = single ? `the centre of ${quoted(columns[0])}` : 'the centre';
  if (center?.some((value) => value !== 0)) return `${subject} differs from the value${single ? '' : 's'} tested`;
  if (contrasts) return 'the repeated measures differ';
  return minus ? 'the paired measurements differ' : `${subject} differs from zero`;
}

function columnTable(
  names: string[],
  { columns, floor }: ColumnLocations,
  target: number[],
  keys: LocationKeys,
): EstimateTable {
  const tied = columns.some(({ shares }) => shares);
  const together = columns.length > 1 ? ' that hold for all columns at once' : '';
  return {
    title: `Which columns: ${keys.method === 'hotelling' ? 'means' : 'centres'}, with ${levelOf(keys.alpha)} intervals${together}`,
    head: [
      'Column',
      'Estimate',
      'Low',
      'High',
      'Tested',
      columns.length > 1 ? 'Adjusted p' : 'p',
      ...(tied ? ['Above', 'Below', 'Equal'] : []),
    ],
    rows: strongestColumns(
      columns.map(({ z }) => Math.abs(z)),
      MOST_TABLE_ROWS,
    ).map((j) => {
      const { estimate, interval, pValue, shares } = columns[j];
      const split = shares ? [shares.up, shares.down, shares.same].map((share) => percent(share, 0)) : ['', '', ''];
      return [
        names[j],
        estimate,
        ...intervalCells(interval),
        target[j],
        pValueCell(pValue, floor),
        ...(tied ? split : []),
      ];
    }),
  };
}
