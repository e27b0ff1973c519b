import type { KeyDescriptor, Overview } from '../../src/analysis/types';
import type { Problem } from '../../src/common/input-error';
import { quoted } from '../../src/common/words';
import { withoutKeyAdvice } from '../../src/report/without-key-advice';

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

/** A problem in the panel's words: a setting goes by its label. A column or a cell that has a key's name keeps it. */
export function inPanelWords(problem: Problem, keys: readonly KeyDescriptor[], overview?: Overview): Problem {
  const usersOwn = new Set([problem.cell, problem.column, ...(overview?.columns ?? []).map(({ name }) => name)]);
  const labels = new Map(problem.key === undefined ? [] : labelsOf(keys));
  const message = withoutKeyAdvice(problem.message).replace(
    /(?:[Tt]he key )?"([^"]*)"/g,
    (whole: string, name: string) => {
      const label = usersOwn.has(name) ? undefined : labels.get(name);
      return label === undefined ? whole : quoted(label);
    },
  );
  return { ...problem, message };
}
