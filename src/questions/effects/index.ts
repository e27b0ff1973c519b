import { effects } from '../../engine/tests/effects';
import type { EffectsKeys } from '../../engine/tests/effects/analysis';
import type { EffectsAssessment } from '../../engine/tests/effects/assess';
import type { Question } from '../shared/question';
import { descriptor } from './descriptor';
import { effectsNotes } from './notes';
import { effectSuggestions } from './suggestions';
import { tellEffects } from './tell';

export const effectsQuestion: Question<EffectsKeys, EffectsAssessment> = {
  descriptor,
  test: effects,
  suggestions: effectSuggestions,
  tell: tellEffects,
  notes: effectsNotes,
};
