import type { Finding } from '../../../common/note';
import type { Polar } from '../../estimators/polar';
import { attempt } from '../../numeric/failure';
import type { Sample } from '../../numeric/sample';
import { isHeavilyTied, tallyOf } from '../../numeric/tally';
import { fitTails, type Tails } from '../../scores/tails';
import { isNotElliptical } from './ellipticity';
import { isSkewed } from './margins';
import { sortedColumns, type LogKeys } from './screening';
import { isSerial, middleColumns } from './serial';

/** What each fault can do to a test. The registry of notes has a sentence for each. */
export interface Consequences {
  skewed:
    | 'breaks-symmetry'
    | 'breaks-ellipse'
    | 'uneven-changes'
    | 'pulls-mean'
    | 'shifts-centers'
    | 'shifts-fitted-centers'
    | 'leans'
    | 'median-agrees'
    | 'approximate-noise';
  ties: 'less-information' | 'rough-intervals' | 'conservative' | 'approximate' | 'approximate-noise';
  'not-elliptical': 'false-alarms' | 'lost-power';
  'serial-dependence': 'dependent-rows' | 'time-series' | 'dependent-residuals' | 'two-series';
  'heavy-tails': 'false-alarms' | 'drive-mean' | 'drive-means' | 'drive-test' | 'drive-correlations';
}

interface Assumed<Code extends keyof Consequences> extends Omit<Finding, 'code'> {
  consequence: Consequences[Code];
  /** Present where logarithms can be offered. */
  logs?: LogKeys;
  /** The sample holds each subject's changes, and not rows of the file. */
  ofChanges?: boolean;
}

/** What a test assumes of its rows. A check runs only where its consequence is given. */
export interface AssumedOfRows {
  skewed: Assumed<'skewed'>;
  ties: Assumed<'ties'>;
  /** For residuals, `groups` has the group of each of their rows. */
  serial?: Assumed<'serial-dependence'> & { groups?: Int32Array };
  elliptical?: Assumed<'not-elliptical'>;
  /** The method needs tails that have moments beyond this order. */
  moments?: Assumed<'heavy-tails'> & { order: number };
}

type Broken<Code extends keyof Consequences> = Assumed<Code> & { code: Code };

export type AssumptionFinding =
  | ((Broken<'skewed'> | Broken<'ties'> | Broken<'serial-dependence'>) & { columns: string[] })
  | Broken<'not-elliptical'>
  | (Broken<'heavy-tails'> & { density: Tails['density'] });

/** Checks the rows (or residuals) against what the test assumes. `raw` is where to look for ties. */
export function checkAssumptions(
  sample: Sample,
  columns: string[],
  fitted: () => Polar,
  assumed: AssumedOfRows,
  raw = sample,
): AssumptionFinding[] {
  const { k } = sample;
  const findings: AssumptionFinding[] = [];
  const where = (values: Float64Array[], isFaulty: (column: Float64Array) => boolean): string[] =>
    columns.filter((_, j) => j < values.length && isFaulty(values[j]));
  const sorted = sortedColumns(sample);
  const skewed = where(sorted, (column) => isSkewed(column, k));
  if (skewed.length > 0) findings.push({ code: 'skewed', columns: skewed, ...assumed.skewed });
  const tied = where(raw === sample ? sorted : sortedColumns(raw), (column) => isHeavilyTied(tallyOf(column)));
  if (tied.length > 0) findings.push({ code: 'ties', columns: tied, ...assumed.ties });
  // Skew and ties already rule out an ellipse, and say more.
  if (assumed.elliptical && findings.length === 0 && attempt(() => isNotElliptical(sample)))
    findings.push({ code: 'not-elliptical', ...assumed.elliptical });
  if (assumed.serial) {
    const { groups, ...ofSerial } = assumed.serial;
    const [ofRows] = groups ? middleColumns({ values: Float64Array.from(groups), n: groups.length, k: 1 }) : [];
    const serial = where(middleColumns(sample), (column) => isSerial(column, k, ofRows));
    if (serial.length > 0) findings.push({ code: 'serial-dependence', columns: serial, ...ofSerial });
  }
  if (assumed.moments && sample.n >= 20) {
    const { moments, density } = fitTails(fitted().distances, k);
    if (moments <= assumed.moments.order) findings.push({ code: 'heavy-tails', density, ...assumed.moments });
  }
  return findings;
}
