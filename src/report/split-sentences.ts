/** A quoted name or a JSON list, inside which no sentence ends; or the space between two sentences. */
const LANDMARKS = /"[^"]*"|\[[^\]]*\]|(?<=[.?!]\)?)\s+(?=[\p{Lu}\d"−])/gu;

export function splitSentences(text: string): string[] {
  const gaps = [...text.matchAll(LANDMARKS)].filter(([landmark]) => landmark.trim() === '');
  const starts = [0, ...gaps.map(({ index }) => index)];
  return starts.map((start, at) => text.slice(start, starts[at + 1]).trim());
}
