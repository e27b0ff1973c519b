import { splitSentences } from './split-sentences';

const ADVICE_ON_FORMAT = /, set format\.[a-z]+( to [^,]+)?\.$/;
const FORMAT_KEY = /"[^"]*"|\bformat\.([a-z]+)/g;

function inPlainWords(sentence: string): string {
  return sentence
    .replace(ADVICE_ON_FORMAT, ', see "How the file was read".')
    .replace(FORMAT_KEY, (match, key: string | undefined, at: number) =>
      key === undefined ? match : `${at === 0 ? 'The' : 'the'} ${key}`,
    );
}

/** A message for the panel, which names no key or flag. A sentence that starts with "Set " does nothing else. */
export function withoutKeyAdvice(message: string): string {
  const kept = splitSentences(message).filter((sentence) => !sentence.startsWith('Set '));
  return kept.length > 0 ? kept.map(inPlainWords).join(' ') : message;
}
