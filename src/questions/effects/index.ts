import { effects } from '../../engine/tests/effects';
import { alreadyTold, type Question } from '../shared/question';
import { descriptor } from './descriptor';
import { effectSuggestions } from './suggestions';

export const effectsQuestion: Question = {
  descriptor,
  test: effects,
  suggestions: effectSuggestions,
  tell: alreadyTold,
  notes: {},
};
