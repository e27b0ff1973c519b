import type { FileFacts, SuitedQuestion } from '../shared/suggestion';
import { canPool, everyMeasurement, onOneScale } from '../shared/question-parts';

export function sphericitySuggestions(file: FileFacts): SuitedQuestion[] {
  if (file.measurementCount < 2 || file.stacked || !canPool(file)) return [];
  const { words, keys } = everyMeasurement(file);
  const several = file.measurementCount > 2;
  const related = {
    question: `Which of ${words} are related?`,
    detail: 'Gives each pair its correlation',
    keys: { ...keys, standardize: true },
    fit: 58,
  };
  const spherical = {
    question: `Are ${words} uncorrelated and equally spread?`,
    detail: 'Tests every pair of columns at once',
    keys,
    fit: several ? 40 : 35,
  };
  // For two columns, a test of independence asks about their correlation more plainly.
  const comparable = onOneScale(file.measurements) && (several || file.design.factors.length === 0);
  return [...(several ? [related] : []), ...(comparable ? [spherical] : [])];
}
