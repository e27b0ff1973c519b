import { groups } from '../../engine/tests/groups';
import { alreadyTold, type Question } from '../shared/question';
import { descriptor } from './descriptor';
import { groupSuggestions } from './suggestions';

export const groupsQuestion: Question = {
  descriptor,
  test: groups,
  suggestions: groupSuggestions,
  tell: alreadyTold,
  notes: {},
};
