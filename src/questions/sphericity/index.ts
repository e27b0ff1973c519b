import { sphericity } from '../../engine/tests/sphericity';
import { alreadyTold, type Question } from '../shared/question';
import { descriptor } from './descriptor';
import { sphericitySuggestions } from './suggestions';

export const sphericityQuestion: Question = {
  descriptor,
  test: sphericity,
  suggestions: sphericitySuggestions,
  tell: alreadyTold,
  notes: {},
};
