import type { Note } from '../../../common/note';
import { plural } from '../../../common/words';
import type { Polar } from '../../estimators/polar';
import { membersOf, pickRows } from '../../numeric/sample';
import { zeros } from '../../numeric/vector';
import { assumptionNotes, needsMoments } from '../diagnostics/assumptions';
import { logFix } from '../diagnostics/screening';
import { spreadWarning } from '../diagnostics/spreads';
import type { CommonKeys, TestData } from '../framework/test';
import { screenedMembers, type GroupData } from '../groups/centers';
import { SPARE_ROWS } from '../groups/safeguards';
import { medianIsOffTarget } from '../location/notes';
import { LEAST_DIAGONAL_ROWS } from '../shared/diagonal-safeguard';
import { changeLabel } from './names';
import type { OccasionComparison } from './occasions';
import type { TestedTerms } from './term-tests';
import { contrastView, measuresOf } from './views';

/** Groups whose sizes lie within this ratio are little harmed by unequal spreads. */
const BALANCED = 1.25;

export function changeNotes(
  data: TestData,
  keys: CommonKeys,
  { sample, changes, tallies }: OccasionComparison,
  changeFound: boolean,
  fitted: () => Polar,
): Note[] {
  const design = measuresOf(data);
  const doubtful = changeFound && !medianIsOffTarget(tallies, zeros(sample.k));
  const notes = assumptionNotes(
    sample,
    changes.map((change) => changeLabel(design, change)),
    fitted,
    {
      skewed: {
        kind: doubtful ? 'warning' : 'info',
        text: doubtful
          ? 'The test of a change assumes that rises and falls are alike in size, so a few subjects may account for it.'
          : 'The estimate leans toward the long tail.',
        fixes: logFix(data.sample, keys),
      },
      ties: { kind: 'info', text: 'That leaves the tests valid, with less to go on.' },
      moments:
        keys.method === 'classical'
          ? needsMoments(3, 'A few subjects drive the means, so these tests have little power.')
          : undefined,
    },
  );
  return notes.map((note) =>
    note.code === 'heavy-tails' ? note : { ...note, text: `Among the changes, ${note.text}` },
  );
}

/** With few subjects for each occasion, most of the evidence is spent on estimating correlations. */
export function fewSubjectsNotes(data: TestData, { method, alpha }: CommonKeys, { terms }: TestedTerms): Note[] {
  const { n, k } = contrastView(data).sample;
  const missed = terms.some(
    ({ term, pValue, safeguard }) => term !== data.labels?.column && pValue > alpha && safeguard !== 'diagonal',
  );
  if (method !== 'rank' || !missed || k < 4 || n >= 2 * k || n < LEAST_DIAGONAL_ROWS) return [];
  const text = `With ${plural(n, 'subject')} for ${plural(k, 'change')} between occasions, this test has little power, so it can miss a real effect.`;
  return [
    {
      kind: 'warning',
      code: 'many-columns',
      text,
      fixes: [{ label: 'Use the diagonal test', set: { method: 'diagonal' } }],
    },
  ];
}

export function unchangedNotes(subjects: number): Note[] {
  if (subjects === 0) return [];
  const text = `${plural(subjects, 'subject')} did not change at all. As in any signed-rank test, the test of a change leaves out such subjects.`;
  return [{ kind: 'info', code: 'at-center', text }];
}

/** For groups too small for the safeguard, which otherwise deals with unequal spreads. */
export function spreadNotes(
  data: TestData,
  keys: CommonKeys,
  { sample, columns, labels }: GroupData,
  rejected: boolean,
): Note[] {
  const members = membersOf(labels);
  const sizes = members.map(({ length }) => length);
  const guarded = keys.method === 'rank' && keys.safeguard !== false && Math.min(...sizes) >= sample.k + SPARE_ROWS;
  if (guarded || !rejected || Math.max(...sizes) <= BALANCED * Math.min(...sizes)) return [];
  const found = spreadWarning(
    screenedMembers(members).map((rows) => pickRows(sample, rows)),
    labels.names,
    columns,
  );
  return found ? [{ ...found, text: `Among the changes, ${found.text}`, fixes: logFix(data.sample, keys) }] : [];
}
