import { plural } from '../../common/words';
import type { FileFacts, SuitedQuestion } from '../shared/suggestion';
import { canPool, commonScale, everyMeasurement } from '../shared/question-parts';

export function shareSuggestions(file: FileFacts): SuitedQuestion[] {
  if (file.measurementCount < 3 || file.stacked || !canPool(file)) return [];
  const { words, keys } = everyMeasurement(file);
  const scale = commonScale(file);
  const keep = Math.min(3, Math.ceil(file.measurementCount / 4));
  return [
    {
      question: `Can ${plural(keep, 'component')} stand for ${words}?`,
      detail: `Tests whether ${keep === 1 ? 'it holds' : 'they hold'} over 80% of the variance${scale.remark}`,
      keys: { ...keys, ...scale.keys, ...(keep > 1 && { keep }) },
      fit: file.measurementCount > 3 ? 56 : 48,
    },
  ];
}
