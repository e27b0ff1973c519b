import { InputError } from '../../../common/input-error';
import type { Fix, Json } from '../../../common/note';
import { count, plural, quoted } from '../../../common/words';
import { emptySample, type Labels, type Sample } from '../../../engine/numeric/sample';
import { quotedList } from '../cells';
import { conditionsOf } from '../conditions';
import type { Context } from '../context';
import type { DataKeys } from '../types';

/** A row for each visit, with its subject and its occasion. */
export interface Visits {
  sample: Sample;
  subjects: Labels;
  occasions: Labels;
}

/** The most subjects × occasions that are counted, as a multiple of the visits: a sparser table has no complete subject. */
const SPARSEST = 50;

/** A filter that leaves out the occasions that most subjects lack, if that would bring back many of them. */
function fewerOccasions({ subjects, occasions }: Visits, counts: Int32Array, complete: number, keys: DataKeys): Fix[] {
  const [n, t] = [subjects.names.length, occasions.names.length];
  const lacking = occasions.names.map((_, at) => ({ at, subjects: 0 }));
  counts.forEach((visits, cell) => (lacking[cell % t].subjects += Number(visits === 0)));
  lacking.sort((a, b) => b.subjects - a.subjects);
  // For each number of the emptiest occasions left out, the subjects that this just completes.
  const completed = Array<number>(t + 1).fill(0);
  for (let s = 0; s < n; s++) completed[lacking.findLastIndex(({ at }) => counts[s * t + at] === 0) + 1]++;
  let [best, kept, total] = [0, complete, complete];
  for (let left = 1; left <= t - 2; left++) {
    total += completed[left];
    if (total * (t - left) > kept * (t - best)) [best, kept] = [left, total];
  }
  if (best === 0) return [];
  const names = lacking.slice(0, best).map(({ at }) => occasions.names[at]);
  const earlier = conditionsOf(keys.where?.[occasions.column] ?? {});
  const where = { ...keys.where, [occasions.column]: { ...earlier, '!=': [earlier['!='] ?? [], names].flat() } };
  return [
    {
      label: `Leave out ${occasions.column} ${quotedList(names, 3)}, and keep ${count(kept)} subjects`,
      set: { where: where as Json },
    },
  ];
}

/**
 * One row for each subject who has every occasion, with repeats averaged. `firstVisits` gives each one's first row
 * among the visits.
 */
export function subjectRows(
  { keys, notes }: Context,
  visits: Visits,
  key: string,
): { sample: Sample; firstVisits: Uint32Array } {
  const { sample, subjects, occasions } = visits;
  const [n, t, measures] = [subjects.names.length, occasions.names.length, sample.k];
  const refuse = (complete: number, fixes: Fix[] = []): never => {
    const who = complete === 0 ? 'None' : `Only ${count(complete)}`;
    throw new InputError(
      `${who} of the ${plural(n, 'subject')} in ${quoted(subjects.column)} ${complete > 1 ? 'have' : 'has'} a value at all ${count(t)} occasions of ${quoted(occasions.column)}. The subjects must share their occasions.`,
      { key, column: occasions.column, fixes },
    );
  };
  if (n * t > SPARSEST * sample.n) refuse(0);
  const counts = new Int32Array(n * t);
  for (let i = 0; i < sample.n; i++) counts[subjects.codes[i] * t + occasions.codes[i]]++;
  const rowOf = new Int32Array(n).fill(-1);
  let complete = 0;
  for (let s = 0; s < n; s++) if (!counts.subarray(s * t, (s + 1) * t).includes(0)) rowOf[s] = complete++;
  const fixes = complete < n ? fewerOccasions(visits, counts, complete, keys) : [];
  if (complete < Math.min(n, 3)) refuse(complete, fixes);

  const wide = emptySample(complete, measures * t);
  const firstVisits = new Uint32Array(complete);
  for (let i = sample.n - 1; i >= 0; i--) {
    const [subject, at] = [subjects.codes[i], occasions.codes[i]];
    const row = rowOf[subject];
    if (row < 0) continue;
    firstVisits[row] = i;
    for (let m = 0; m < measures; m++)
      wide.values[row * wide.k + m * t + at] += sample.values[i * measures + m] / counts[subject * t + at];
  }

  const averaged = counts.reduce(
    (sum, visits, cell) => sum + Number(visits > 1 && rowOf[Math.floor(cell / t)] >= 0),
    0,
  );
  if (averaged > 0) {
    const text = `Where a subject has several rows for one ${quoted(occasions.column)} (${plural(averaged, 'time')}), their mean was used.`;
    notes.push({ kind: 'info', code: 'averaged-repeats', text });
  }
  const lost = subjects.names.filter((_, s) => rowOf[s] < 0);
  if (lost.length > 0) {
    const text = `${count(lost.length)} of ${plural(n, 'subject')} ${lost.length === 1 ? 'lacks an occasion and was' : 'lack an occasion and were'} left out: ${subjects.column} ${quotedList(lost, 5)}.`;
    notes.push({
      kind: lost.length > 0.3 * n ? 'warning' : 'info',
      code: 'dropped-subjects',
      text,
      ...(fixes.length > 0 && { fixes }),
    });
  }
  return { sample: wide, firstVisits };
}

/** Refuses groups that change within a subject. */
export function refuseChangingGroups(subjects: Labels, groups: Labels, key: string): void {
  const seen = new Int32Array(subjects.names.length).fill(-1);
  subjects.codes.forEach((subject, i) => {
    if (seen[subject] >= 0 && seen[subject] !== groups.codes[i]) {
      const both = quotedList([groups.names[seen[subject]], groups.names[groups.codes[i]]]);
      throw new InputError(
        `${subjects.column} ${quoted(subjects.names[subject])} has rows in both ${both} of ${quoted(groups.column)}, but a subject must stay in one group. If each group numbers its own subjects, give them ids that differ.`,
        { key, column: groups.column, fixes: [{ label: 'Leave out the groups', set: { [key]: null } }] },
      );
    }
    seen[subject] = groups.codes[i];
  });
}
