import { count } from '../../common/words';
import type { FileFacts, SuitedQuestion } from '../shared/suggestion';
import { canPool, namedColumns, soleOutcome } from '../shared/question-parts';

export function independenceSuggestions(file: FileFacts): SuitedQuestion[] {
  const names = file.measurements.map(({ name }) => name);
  if (names.length < 2 || names.length < file.measurementCount || file.stacked || !canPool(file)) return [];
  // Where no name marks the outcome, it is most often the first column, but the last of two or of columns with no header.
  const isLast = names.length === 2 || names.every((name) => /^column \d+$/.test(name));
  const outcome = soleOutcome(file) ?? names[isLast ? names.length - 1 : 0];
  const others = names.filter((name) => name !== outcome);
  const words = others.length > 3 ? `the other ${count(others.length)} measurements` : namedColumns(others).words;
  const natural = soleOutcome(file) !== undefined || names.length === 2;
  return [
    {
      question: `Is ${outcome} related to ${words}?`,
      detail:
        others.length > 1 ? 'Tests for a relation with all of them at once' : 'Tests for a relation between the two',
      keys: { columns: [outcome], against: others },
      fit: natural ? 70 : 55,
    },
  ];
}
