import { InputError } from '../../common/input-error';
import type { IndependenceFinding, IndependenceFault } from '../../engine/tests/independence/values';
import type { NoteEntries } from '../shared/notes/entry';
import type { Refusals } from '../shared/question';

export const independenceNotes: NoteEntries<IndependenceFinding> = {
  'tied-set': {
    code: 'column-ranks',
    meaning: 'A set of columns has too many ties for a robust shape, so a safeguard ranked each column alone.',
    harm: 'none',
    fact: 'Too many rows share a value for a robust estimate of how the columns of a set vary together, so each of them is ranked on its own.',
  },
};

export const independenceRefusals: Refusals<IndependenceFault> = {
  'no-second-set': () => new InputError('This test needs a second set of columns.', { key: 'against' }),
};
