import { location } from '../../engine/tests/location';
import { alreadyTold, type Question } from '../shared/question';
import { descriptor } from './descriptor';
import { locationSuggestions } from './suggestions';

export const locationQuestion: Question = {
  descriptor,
  test: location,
  suggestions: locationSuggestions,
  tell: alreadyTold,
  notes: {},
};
