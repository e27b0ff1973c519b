import { pcaShare } from '../../engine/tests/pca-share';
import { alreadyTold, type Question } from '../shared/question';
import { descriptor } from './descriptor';
import { shareSuggestions } from './suggestions';

export const pcaShareQuestion: Question = {
  descriptor,
  test: pcaShare,
  suggestions: shareSuggestions,
  tell: alreadyTold,
  notes: {},
};
