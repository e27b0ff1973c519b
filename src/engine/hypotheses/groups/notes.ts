import type { Note } from '../../../common/note';
import type { Polar } from '../../estimators/polar';
import { pickRows, spacedIndices, type Sample } from '../../numeric/sample';
import { assumptionNotes, needsMoments } from '../diagnostics/assumptions';
import { logFix, SCREENED_ROWS } from '../diagnostics/screening';
import type { CommonKeys } from '../framework/hypothesis';
import type { GroupData } from './centers';
import { MOST_PAIRED_GROUPS } from './pairwise';
import { spreadWarning } from './spreads';

export function groupNotes(
  { sample, columns, labels }: GroupData,
  keys: CommonKeys,
  members: Int32Array[],
  residuals: Sample,
  within: () => Polar,
): Note[] {
  const share = Math.max(50, Math.ceil(SCREENED_ROWS / members.length));
  const parts = members.map((rows) =>
    pickRows(
      sample,
      spacedIndices(rows.length, share).map((i) => rows[i]),
    ),
  );
  const spreads = spreadWarning(parts, labels.names, columns);
  const harmless = 'A p-value from shuffled labels stays exact';
  const notes = assumptionNotes(
    residuals,
    columns,
    within,
    {
      skewed: {
        kind: 'info',
        text: `${harmless}, but the centres lie below or above the means.`,
        fixes: logFix(sample, keys),
      },
      ties: { text: `${harmless}, but the test has less to go on and the intervals are rough.` },
      // In a file sorted by group, taking out the centres of tiny groups would itself tie neighbours together.
      serial:
        sample.n >= 8 * members.length
          ? { text: 'This test assumes independent rows, so the p-value may be far off.' }
          : undefined,
      moments:
        keys.method === 'pillai'
          ? needsMoments(3, 'A few rows drive the means, so this test has little power.')
          : undefined,
    },
    sample,
  );
  if (spreads) notes.unshift({ ...spreads, fixes: logFix(sample, keys) });
  if (members.length > MOST_PAIRED_GROUPS) {
    notes.push({
      kind: 'info',
      code: 'many-groups',
      text: `Pairs are tested, and centres drawn, for up to ${MOST_PAIRED_GROUPS} groups. Use "where" to pick some.`,
    });
  }
  return notes;
}
