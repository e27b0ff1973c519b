import { repeated } from '../../engine/tests/repeated';
import { alreadyTold, type Question } from '../shared/question';
import { descriptor } from './descriptor';
import { repeatedSuggestions } from './suggestions';

export const repeatedQuestion: Question = {
  descriptor,
  test: repeated,
  suggestions: repeatedSuggestions,
  tell: alreadyTold,
  notes: {},
};
