import type { Finding, Fix, Note } from '../../../common/note';
import type { Polar } from '../../estimators/polar';
import { attempt } from '../../numeric/failure';
import type { Sample } from '../../numeric/sample';
import { isHeavilyTied, tallyOf } from '../../numeric/tally';
import { fitTails, type Tails } from '../../scores/tails';
import { isNotElliptical } from './ellipticity';
import { isSkewed } from './margins';
import { about, sortedColumns, type LogKeys } from './screening';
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
  serial?: Assumed<'serial-dependence'>;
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
    const serial = where(middleColumns(sample), (column) => isSerial(column, k));
    if (serial.length > 0) findings.push({ code: 'serial-dependence', columns: serial, ...assumed.serial });
  }
  if (assumed.moments && sample.n >= 20) {
    const { moments, density } = fitTails(fitted().distances, k);
    if (moments <= assumed.moments.order) findings.push({ code: 'heavy-tails', density, ...assumed.moments });
  }
  return findings;
}

/** What a fault means for one test, and what mends it. */
export interface Consequence {
  text: string;
  fixes?: Fix[];
  kind?: Note['kind'];
}

/** What a test assumes of its rows. A check runs only where its consequence is given. */
export interface Assumptions {
  skewed: Consequence;
  ties: Consequence;
  serial?: Consequence;
  elliptical?: Consequence;
  /** The method needs tails that have moments beyond this order. */
  moments?: Consequence & { order: number };
}

export const dependentRows: Consequence = {
  text: 'This test assumes independent rows, so the p-value may be far off. A time series does this.',
  fixes: [{ label: 'Test it as a time series', set: { test: 'varma' } }],
};

export const resampleFix: Fix = { label: 'Resample', set: { pValue: 'resampled' } };

/** For a classical method, which heavy tails mislead. */
export function needsMoments(order: number, harm: string): Assumptions['moments'] {
  return { order, text: harm, fixes: [{ label: 'Use the rank test', set: { method: null } }] };
}

export const gaussianOnly = needsMoments(
  5,
  'This method assumes Gaussian tails, and rejects far too often on heavier ones.',
);

export function noteOf(code: string, finding: string, { text, fixes, kind = 'warning' }: Consequence): Note {
  return { kind, code, text: `${finding} ${text}`, ...(fixes?.length && { fixes }) };
}

/** Checks the rows (or residuals) against what the test assumes. `raw` is where to look for ties. */
export function assumptionNotes(
  sample: Sample,
  columns: string[],
  fitted: () => Polar,
  assumed: Assumptions,
  raw = sample,
): Note[] {
  const { k } = sample;
  const notes: Note[] = [];
  const flag = (
    code: string,
    faulty: boolean[],
    verbs: [string, string],
    fault: string,
    consequence: Consequence,
  ): void => {
    const names = columns.filter((_, j) => faulty[j]);
    if (names.length > 0) notes.push(noteOf(code, `${about(names, ...verbs)} ${fault}.`, consequence));
  };
  const sorted = sortedColumns(sample);
  flag(
    'skewed',
    sorted.map((column) => isSkewed(column, k)),
    ['is', 'are'],
    'skewed',
    assumed.skewed,
  );
  flag(
    'ties',
    (raw === sample ? sorted : sortedColumns(raw)).map((column) => isHeavilyTied(tallyOf(column))),
    ['has', 'have'],
    'many tied values',
    assumed.ties,
  );
  // Skew and ties already rule out an ellipse, and say more.
  if (assumed.elliptical && notes.length === 0 && attempt(() => isNotElliptical(sample))) {
    notes.push(noteOf('not-elliptical', 'The cloud of points is not elliptical.', assumed.elliptical));
  }
  if (assumed.serial) {
    const serial = middleColumns(sample).map((column) => isSerial(column, k));
    flag('serial-dependence', serial, ['depends', 'depend'], 'on the row before', assumed.serial);
  }
  if (assumed.moments && sample.n >= 20) {
    const { moments, words } = fitTails(fitted().distances, k);
    if (moments <= assumed.moments.order) notes.push(noteOf('heavy-tails', `The tails are ${words}.`, assumed.moments));
  }
  return notes;
}
