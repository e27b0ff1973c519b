import { location } from '../../engine/tests/location';
import type { LocationAssessment } from '../../engine/tests/location/assess';
import type { LocationKeys } from '../../engine/tests/location/methods';
import type { Question } from '../shared/question';
import { descriptor } from './descriptor';
import { locationNotes, locationRefusals } from './notes';
import { locationSuggestions } from './suggestions';
import { tellLocation } from './tell';

export const locationQuestion: Question<LocationKeys, LocationAssessment> = {
  descriptor,
  test: location,
  suggestions: locationSuggestions,
  tell: tellLocation,
  notes: locationNotes,
  refusals: locationRefusals,
};
