import type { AnalysisKeys } from '../../src/analysis/types';
import type { Action } from '../model/model';

/** An edit, marked with the text box in which it was typed, so that undo takes back a whole entry. */
export function editAction(set: AnalysisKeys): Action {
  const { activeElement } = document;
  return { type: 'edit', set, typedIn: activeElement?.matches('input[type=text]') ? activeElement : undefined };
}
