import type { Fix, Note } from '../../../common/note';
import type { Polar } from '../../estimators/polar';
import { attempt } from '../../numeric/failure';
import type { Sample } from '../../numeric/sample';
import { isHeavilyTied, tallyOf } from '../../numeric/tally';
import { fitTails } from '../../scores/tails';
import { isNotElliptical } from './ellipticity';
import { isSkewed } from './margins';
import { about, sortedColumns } from './screening';
import { isSerial, middleColumns } from './serial';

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
