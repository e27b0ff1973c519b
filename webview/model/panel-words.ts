import type { KeyDescriptor, Overview } from '../../src/analysis/types';
import { joinPhrases, type Problem } from '../../src/common/input-error';
import type { ToldNote } from '../../src/common/note';

/** A workbook and a Parquet file have numbered rows where text has lines. */
export function lineWord(overview?: Overview): string {
  return ['xlsx', 'parquet'].includes(overview?.origin?.container ?? '') ? 'row' : 'line';
}

/** Each key's full name, such as `format.decimal`, with the label of its field. */
function labelsOf(keys: readonly KeyDescriptor[], prefix = ''): [path: string, label: string][] {
  return keys.flatMap(({ name, label, type }) => [
    [prefix + name, label],
    ...(type.kind === 'object' ? labelsOf(type.keys, `${prefix}${name}.`) : []),
  ]);
}

/** A problem in the panel's words: a setting goes by its label, and there is no advice on keys. */
export function inPanelWords(problem: Problem, keys: readonly KeyDescriptor[]): Problem {
  const labels = new Map(labelsOf(keys));
  const { phrases = [problem.message] } = problem;
  return { ...problem, message: joinPhrases(phrases, (key) => labels.get(key) ?? key) };
}

/** A note without its advice on keys. One that an earlier release stored has only its whole text. */
export function noteText({ plain, text }: ToldNote): string {
  return plain ?? text;
}
