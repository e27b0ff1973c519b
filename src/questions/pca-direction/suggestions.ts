import type { FileFacts, SuitedQuestion } from '../shared/suggestion';
import { canPool, commonScale, everyMeasurement } from '../shared/question-parts';

export function directionSuggestions(file: FileFacts): SuitedQuestion[] {
  if (file.measurementCount < 3 || file.stacked || !canPool(file)) return [];
  const { words, keys } = everyMeasurement(file);
  const scale = commonScale(file);
  return [
    {
      question: `Do ${words} weigh equally in their main component?`,
      detail: `Tests whether a plain average sums them up best${scale.remark}`,
      keys: { ...keys, ...scale.keys },
      fit: 34,
    },
  ];
}
