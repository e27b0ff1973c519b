import type { CommonKeys } from '../../engine/tests/framework/test';
import { independence } from '../../engine/tests/independence';
import type { IndependenceAssessment } from '../../engine/tests/independence/assess';
import type { Question } from '../shared/question';
import { descriptor } from './descriptor';
import { independenceNotes, independenceRefusals } from './notes';
import { independenceSuggestions } from './suggestions';
import { tellIndependence } from './tell';

export const independenceQuestion: Question<CommonKeys, IndependenceAssessment> = {
  descriptor,
  test: independence,
  suggestions: independenceSuggestions,
  tell: tellIndependence,
  notes: independenceNotes,
  refusals: independenceRefusals,
};
