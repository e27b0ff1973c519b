import { pcaDirection } from '../../engine/tests/pca-direction';
import { alreadyTold, type Question } from '../shared/question';
import { descriptor } from './descriptor';
import { directionSuggestions } from './suggestions';

export const pcaDirectionQuestion: Question = {
  descriptor,
  test: pcaDirection,
  suggestions: directionSuggestions,
  tell: alreadyTold,
  notes: {},
};
