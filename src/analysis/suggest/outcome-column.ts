import type { Overview } from '../data/types';

/** Words that name what a study set out to explain, the surest first. */
const OUTCOME_WORDS = [/^(outcome|response|target|dependent|yield)$/, /^(score|wage|salary|price|rating)$/];
/** What describes a subject before a study begins, and is seldom its result. */
const BACKGROUND = /^(age|baseline|covariate|exposure|dose)$/;
/** It is set in a test of doses, and measured where there is a time. */
const CONCENTRATION = /^conc(entration)?$/;

const wordsOf = (name: string): string[] =>
  name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^\p{L}\d]+/u);

/** The one measurement that the others look like explanations of, judged by the names alone. */
export function outcomeAmong(names: string[], { columns }: Overview): string | undefined {
  const timed = columns.some(({ role }) => role === 'time');
  const isBackground = (word: string): boolean => BACKGROUND.test(word) || (!timed && CONCENTRATION.test(word));
  const only = (test: (name: string) => boolean): string | undefined => {
    const found = names.filter(test);
    return found.length === 1 ? found[0] : undefined;
  };
  // Beside a z, a y is a coordinate.
  const coordinates = names.some((name) => /^z$/i.test(name));
  return [
    ...OUTCOME_WORDS.map((word) => only((name) => wordsOf(name).some((each) => word.test(each)))),
    only((name) => !coordinates && /^y$/i.test(name)),
    only((name) => !wordsOf(name).some(isBackground)),
    only(() => true),
  ].find((name) => name !== undefined);
}
