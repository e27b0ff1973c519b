import type { FileFacts, SuitedQuestion } from '../shared/suggestion';
import { canPool, commonScale, everyMeasurement } from '../shared/question-parts';

export function sphericitySuggestions(file: FileFacts): SuitedQuestion[] {
  if (file.measurementCount < 2 || file.stacked || !canPool(file)) return [];
  const { words, keys } = everyMeasurement(file);
  const scale = commonScale(file);
  const standardized = scale.remark !== '';
  // On one scale, two columns leave only their correlation, which a test of independence asks more plainly.
  if (file.measurementCount === 2 && (standardized || file.design.factors.length > 0)) return [];
  return [
    {
      question: `Are ${words} uncorrelated${standardized ? '' : ' and equally spread'}?`,
      detail: `Tests every pair of columns at once${scale.remark}`,
      keys: { ...keys, ...scale.keys },
      fit: file.measurementCount > 2 ? 54 : 35,
    },
  ];
}
