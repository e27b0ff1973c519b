import { pcaShare } from '../../engine/tests/pca-share';
import type { ShareAssessment } from '../../engine/tests/pca-share/assess';
import type { ShareKeys } from '../../engine/tests/pca-share/statistic';
import type { Question } from '../shared/question';
import { descriptor } from './descriptor';
import { shareNotes, shareRefusals } from './notes';
import { shareSuggestions } from './suggestions';
import { tellShare } from './tell';

export const pcaShareQuestion: Question<ShareKeys, ShareAssessment> = {
  descriptor,
  test: pcaShare,
  suggestions: shareSuggestions,
  tell: tellShare,
  notes: shareNotes,
  refusals: shareRefusals,
};
