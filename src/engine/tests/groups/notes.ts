import type { Note } from '../../../common/note';
import type { Polar } from '../../estimators/polar';
import { pickRows, type Sample } from '../../numeric/sample';
import { assumptionNotes, needsMoments } from '../diagnostics/assumptions';
import { logFix } from '../diagnostics/screening';
import { spreadWarning } from '../diagnostics/spreads';
import type { CommonKeys, Significance } from '../framework/test';
import { fewRowsPerColumn } from '../shared/diagonal-safeguard';
import { screenedMembers, type GroupData } from './centers';
import { MOST_PAIRED_GROUPS, type Grouped } from './pairwise';
import { SPARE_ROWS } from './safeguards';

/** Groups whose sizes lie within this ratio are little harmed by unequal spreads. */
const BALANCED = 1.25;

function spreadNotes(
  { sample, columns, labels }: GroupData,
  keys: CommonKeys,
  { members, variant }: Grouped,
  rejected: boolean,
): Note[] {
  if (variant === 'weighted') return [];
  const parts = screenedMembers(members).map((rows) => pickRows(sample, rows));
  const found = spreadWarning(parts, labels.names, columns);
  if (!found) return [];
  const sizes = members.map(({ length }) => length);
  const balanced = Math.max(...sizes) <= BALANCED * Math.min(...sizes);
  // Where it could have acted, the safeguard has already found the spreads harmless.
  const guarded = variant === 'rank' && keys.safeguard !== false && Math.min(...sizes) >= sample.k + SPARE_ROWS;
  return [{ ...found, kind: rejected && !balanced && !guarded ? 'warning' : 'info', fixes: logFix(sample, keys) }];
}

export function groupNotes(
  data: GroupData,
  keys: CommonKeys,
  grouped: Grouped,
  residuals: Sample,
  within: () => Polar,
  { rejected }: Significance,
): Note[] {
  const { sample, columns } = data;
  const { members, variant } = grouped;
  const notes = assumptionNotes(
    residuals,
    columns,
    within,
    {
      skewed: {
        kind: 'info',
        text: 'That leaves the test valid, but the centres lie below or above the means.',
        fixes: logFix(sample, keys),
      },
      ties: { kind: 'info', text: 'That leaves the test valid, with less to go on.' },
      // In a file sorted by group, taking out the centres of tiny groups would itself tie neighbours together.
      serial:
        sample.n >= 8 * members.length
          ? { text: 'This test assumes independent rows, so the p-value may be far off.' }
          : undefined,
      moments:
        variant === 'pillai'
          ? needsMoments(3, 'A few rows drive the means, so this test has little power.')
          : undefined,
    },
    sample,
  );
  notes.unshift(...spreadNotes(data, keys, grouped, rejected));
  if (variant === 'rank' && !rejected && fewRowsPerColumn(sample))
    notes.push({ code: 'many-columns', n: sample.n, k: sample.k } as unknown as Note);
  if (members.length > MOST_PAIRED_GROUPS) {
    notes.push({
      kind: 'info',
      code: 'many-groups',
      text: `Pairs are tested for up to ${MOST_PAIRED_GROUPS} groups.`,
      fixes: [{ label: 'Pick some groups', set: {}, focus: 'where' }],
    });
  }
  return notes;
}
