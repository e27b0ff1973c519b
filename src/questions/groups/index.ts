import { InputError } from '../../common/input-error';
import { groups } from '../../engine/tests/groups';
import type { GroupAssessment } from '../../engine/tests/groups/assess';
import type { GroupKeys } from '../../engine/tests/groups/methods';
import type { GroupFinding, GroupFault } from '../../engine/tests/groups/values';
import { rankTestRemedy } from '../shared/notes/assumptions';
import type { NoteEntries } from '../shared/notes/entry';
import type { Refusals, Question } from '../shared/question';
import { descriptor } from './descriptor';
import { groupSuggestions } from './suggestions';
import { tellGroups } from './tell';

const notes: NoteEntries<GroupFinding> = {
  'many-groups': {
    meaning: 'There are too many groups to test every pair.',
    harm: 'none',
    fact: ({ most }) => `Pairs are tested for up to ${most} groups.`,
    remedies: () => [{ label: 'Pick some groups', set: {}, focus: 'where' }],
  },
};

const refusals: Refusals<GroupFault> = {
  'diagonal-clusters': () =>
    new InputError('The diagonal method needs independent rows, so it cannot take clusters.', {
      key: 'method',
      fixes: [rankTestRemedy],
    }),
  'no-labels': () => new InputError('Comparing groups needs a label for each row.', { key: 'by' }),
};

export const groupsQuestion: Question<GroupKeys, GroupAssessment> = {
  descriptor,
  test: groups,
  suggestions: groupSuggestions,
  tell: tellGroups,
  notes,
  refusals,
};
