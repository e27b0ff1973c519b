import { sphericity } from '../../engine/tests/sphericity';
import type { SphericityAssessment } from '../../engine/tests/sphericity/assess';
import type { SphericityKeys } from '../../engine/tests/sphericity/statistic';
import type { Question } from '../shared/question';
import { descriptor } from './descriptor';
import { sphericityNotes, sphericityRefusals } from './notes';
import { sphericitySuggestions } from './suggestions';
import { tellSphericity } from './tell';

export const sphericityQuestion: Question<SphericityKeys, SphericityAssessment> = {
  descriptor,
  test: sphericity,
  suggestions: sphericitySuggestions,
  tell: tellSphericity,
  notes: sphericityNotes,
  refusals: sphericityRefusals,
};
