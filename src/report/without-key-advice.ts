import { splitSentences } from './split-sentences';

/** A message for the panel, which names no key or flag. A sentence that does so starts with "Set ". */
export function withoutKeyAdvice(message: string): string {
  const kept = splitSentences(message).filter((sentence) => !sentence.startsWith('Set '));
  return kept.length > 0 ? kept.join(' ') : message;
}
