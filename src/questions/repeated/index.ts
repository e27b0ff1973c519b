import { repeated } from '../../engine/tests/repeated';
import type { RepeatedKeys, RepeatedAssessment } from '../../engine/tests/repeated/summary';
import type { Question } from '../shared/question';
import { descriptor } from './descriptor';
import { repeatedNotes, repeatedRefusals } from './notes';
import { repeatedSuggestions } from './suggestions';
import { tellRepeated } from './tell';

export const repeatedQuestion: Question<RepeatedKeys, RepeatedAssessment> = {
  descriptor,
  test: repeated,
  suggestions: repeatedSuggestions,
  tell: tellRepeated,
  notes: repeatedNotes,
  refusals: repeatedRefusals,
};
