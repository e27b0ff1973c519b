import { pcaDirection } from '../../engine/tests/pca-direction';
import type { DirectionAssessment } from '../../engine/tests/pca-direction/assess';
import type { DirectionKeys } from '../../engine/tests/pca-direction/statistic';
import type { Question } from '../shared/question';
import { descriptor } from './descriptor';
import { directionNotes, directionRefusals } from './notes';
import { directionSuggestions } from './suggestions';
import { tellDirection } from './tell';

export const pcaDirectionQuestion: Question<DirectionKeys, DirectionAssessment> = {
  descriptor,
  test: pcaDirection,
  suggestions: directionSuggestions,
  tell: tellDirection,
  notes: directionNotes,
  refusals: directionRefusals,
};
