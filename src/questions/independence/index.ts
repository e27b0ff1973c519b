import { independence } from '../../engine/tests/independence';
import { alreadyTold, type Question } from '../shared/question';
import { descriptor } from './descriptor';
import { independenceSuggestions } from './suggestions';

export const independenceQuestion: Question = {
  descriptor,
  test: independence,
  suggestions: independenceSuggestions,
  tell: alreadyTold,
  notes: {},
};
