import { InputError } from '../common/input-error';
import { listed, quoted } from '../common/words';
import { EstimatorFailure, Refusal } from '../engine/numeric/failure';
import { effectsQuestion } from './effects';
import { groupsQuestion } from './groups';
import { independenceQuestion } from './independence';
import { locationQuestion } from './location';
import { pcaDirectionQuestion } from './pca-direction';
import { pcaShareQuestion } from './pca-share';
import { repeatedQuestion } from './repeated';
import type { TestDescriptor } from './shared/descriptor';
import { modelRefusals } from './shared/model/refusals';
import { centerRefusals } from './shared/notes/centers';
import { shapeRefusals } from './shared/notes/shapes';
import type { Question, RefusalRegistry } from './shared/question';
import { sharedRefusals } from './shared/refusals';
import { sphericityQuestion } from './sphericity';
import { varmaQuestion } from './varma';

/** Every question, in the order of the menus. */
export const questions: Question[] = [
  groupsQuestion,
  locationQuestion,
  repeatedQuestion,
  effectsQuestion,
  independenceQuestion,
  sphericityQuestion,
  pcaDirectionQuestion,
  pcaShareQuestion,
  varmaQuestion,
];

// One test may run another, so a fault is looked up among all of them.
const refusals: RefusalRegistry = Object.fromEntries(
  [
    sharedRefusals,
    shapeRefusals,
    centerRefusals,
    modelRefusals,
    ...questions.map((question) => question.refusals ?? {}),
  ].flatMap(Object.entries<RefusalRegistry[string]>),
);

/** What was being tested when the engine refused. */
export interface Tested {
  descriptor?: TestDescriptor;
  columns?: readonly string[];
}

function errorOf(refusal: Refusal, { descriptor, columns = [] }: Tested): InputError {
  const { fault, otherSet } = refusal;
  const error = refusals[fault.code](fault as never, descriptor);
  const names = otherSet?.columns ?? columns;
  const culprits = refusal instanceof EstimatorFailure ? refusal.columns.flatMap((j) => names[j] ?? []) : [];
  const named = culprits.length > 0;
  return new InputError([...error.phrases, ...(named ? [` Look at ${listed(culprits.map(quoted), 'and', 8)}.`] : [])], {
    ...(named ? { key: 'columns', column: culprits[0] } : error.place),
    ...(otherSet && { key: otherSet.key, fixes: undefined }),
  });
}

/** Runs engine code, and puts any refusal of it into words. */
export function inWords<T>(work: () => T, tested: Tested = {}): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof Refusal ? errorOf(error, tested) : error;
  }
}
