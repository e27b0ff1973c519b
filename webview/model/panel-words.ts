import type { KeyDescriptor, Outcome, Overview } from '../../src/analysis/types';
import { joinPhrases, type Problem } from '../../src/common/input-error';
import type { ToldNote } from '../../src/common/note';
import { listed, plural } from '../../src/common/words';

/** A file that is not text, even when unpacked, has numbered rows in place of lines. */
export function lineWord(overview?: Overview): string {
  const container = overview?.origin?.container;
  return container === undefined || ['gzip', 'zstd', 'zip'].includes(container) ? 'line' : 'row';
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

const MOST_REASONS = 3;
const MOST_NAMED = 3;

/** The columns that the default passed over, gathered by their reason. */
function columnItems({ analysis, result }: Outcome): string[] {
  if (analysis.columns) return [];
  const filtered = Object.keys(analysis.where ?? {});
  const unused = result.reading.unusedColumns.filter(({ name }) => !filtered.includes(name));
  const reasons = [...new Set(unused.map(({ reason }) => reason))].slice(0, MOST_REASONS);
  const items = reasons.map((shared) => {
    const names = unused.filter(({ reason }) => reason === shared).map(({ name }) => name);
    return `${listed(names, 'and', names.length > MOST_NAMED ? MOST_NAMED - 1 : MOST_NAMED)} (${shared})`;
  });
  const others = unused.filter(({ reason }) => !reasons.includes(reason)).length;
  return others > 0 ? [...items, plural(others, 'more column')] : items;
}

/** The columns, rows and subjects that were left out without being asked. */
export function leftOutItems(outcome: Outcome): string[] {
  const { droppedRows } = outcome.result.reading;
  // The notes of a result that an earlier release stored do not say what was left out.
  const ofOldResult = droppedRows > 0 ? [`${plural(droppedRows, 'row')} with a missing value`] : [];
  return [...columnItems(outcome), ...(outcome.story.notes?.flatMap(({ leftOut }) => leftOut ?? []) ?? ofOldResult)];
}
