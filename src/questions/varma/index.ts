import { varma } from '../../engine/tests/varma';
import type { VarmaAssessment } from '../../engine/tests/varma/assess';
import type { VarmaKeys } from '../../engine/tests/varma/keys';
import type { Question } from '../shared/question';
import { descriptor } from './descriptor';
import { varmaNotes, varmaRefusals } from './notes';
import { seriesSuggestions } from './suggestions';
import { tellVarma } from './tell';

export const varmaQuestion: Question<VarmaKeys, VarmaAssessment> = {
  descriptor,
  test: varma,
  suggestions: seriesSuggestions,
  tell: tellVarma,
  notes: varmaNotes,
  refusals: varmaRefusals,
};
