/** A quoted name, a JSON list, or the start of a sentence that begins with "Set ". */
const LANDMARKS = /"[^"]*"|\[[^\]]*\]|(?<=^|[.?!]["”)]?\s)Set /g;

/**
 * A message for the panel, which names no key or flag. Advice on keys comes last in a message and starts with "Set ".
 * The same word inside a quoted name is the user's own, and stays.
 */
export function withoutKeyAdvice(message: string): string {
  const advice = [...message.matchAll(LANDMARKS)].find(([landmark]) => landmark === 'Set ');
  return message.slice(0, advice?.index).trimEnd() || message;
}
