import type { Note } from '../../../common/note';
import type { Choice } from '../named-columns';
import { quotedList } from '../places';
import type { Roles } from '../roles';
import { shareStem } from '../roles/families';
import { nameOf } from '../roles/structure';
import type { DataNeeds } from '../types';

/** Warns where only their like values made the columns the occasions of one measure. */
export function guessedOccasionNotes({ cast, inline }: Roles, choice: Choice, needs: DataNeeds): Note[] {
  if (!needs.subject || !choice.byDefault || choice.occasions !== undefined || inline) return [];
  const columns = choice.columns.map((j) => cast[j]);
  if (shareStem(columns)) return [];
  const names = columns.map(nameOf);
  return [
    {
      kind: 'warning',
      code: 'guessed-occasions',
      text: `${quotedList(names, 4)} were taken as one measure on several occasions, as their values are alike. If they measure different things, this comparison means nothing.`,
      fixes: [
        { label: 'They are one measure', set: { columns: names } },
        { label: 'Choose the columns', set: {}, focus: 'columns' },
      ],
    },
  ];
}
