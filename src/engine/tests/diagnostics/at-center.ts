import type { Note } from '../../../common/note';
import { plural } from '../../../common/words';

export function atCenterNotes(dropped: number): Note[] {
  if (dropped === 0) return [];
  const fate =
    dropped === 1
      ? 'lies exactly at the centre. It has no direction, and was'
      : 'lie exactly at the centre. They have no direction, and were';
  return [{ kind: 'info', code: 'at-center', text: `${plural(dropped, 'row')} ${fate} left out.` }];
}
