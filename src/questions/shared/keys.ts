import { applies } from '../../common/keys';
import { InputError } from '../../common/input-error';
import type { Json } from '../../common/note';
import { listed, plural, quoted } from '../../common/words';
import type { Choice, KeyDescriptor, TestDescriptor } from './descriptor';
import type { CommonKeys } from '../../engine/tests/framework/test';

export const scoreChoices: Choice[] = [
  {
    value: 'vdw',
    label: 'Normal (van der Waerden)',
    help: 'In large samples, never less efficient than the classical test. The safe choice.',
  },
  { value: 'sign', label: 'Sign', help: 'Uses directions only. Best for very heavy tails.' },
  { value: 'wilcoxon', label: 'Wilcoxon', help: 'Weighs each row by its rank. Good for moderately heavy tails.' },
  { value: 'spearman', label: 'Spearman', help: 'Weighs each row by its squared rank; in a time series, by its rank.' },
  { value: 't:', label: 'Student t', help: 'Best for Student tails with this many degrees of freedom.' },
  { value: 'laplace', label: 'Laplace', help: 'Best for exponential tails.' },
  {
    value: 'powerexp:',
    label: 'Power exponential',
    help: 'Best for tails that are heavier (below 1) or lighter (above 1) than normal.',
  },
  { value: 'power:', label: 'Power of the rank', help: 'Weighs each row by its rank to this power.' },
];

/** The `cluster` key, of the tests whose rows may share a unit. */
export const clusterKey: KeyDescriptor = {
  name: 'cluster',
  label: 'Rows grouped by',
  help: 'The column that names the unit which rows share, such as a block, a plot or a litter. A list means the combination of those columns.',
  section: 'hypothesis',
  type: { kind: 'labels', use: 'cluster', optional: true, several: true },
  preposition: 'with rows grouped by',
  absent: 'every row is a unit of its own',
};

/** The `method` key. The first choice is the default. */
export function methodKey(choices: Choice[]): KeyDescriptor {
  return {
    name: 'method',
    label: 'Method',
    help: 'The rank test, or another test of the same question.',
    section: 'method',
    type: { kind: 'choice', choices },
    default: choices[0].value,
  };
}

/** The `score` key, for the methods that have one. */
export function scoreKey(methods: string[], options: { list?: boolean; more?: Choice[] } = {}): KeyDescriptor {
  return {
    name: 'score',
    label: 'Score',
    help: `How the rank of a row's distance becomes its weight. It changes the power of a rank test, not its validity.${options.list ? ' A list gives one score to each component.' : ''}`,
    section: 'method',
    type: { kind: 'score', choices: [...scoreChoices, ...(options.more ?? [])], list: options.list },
    default: 'vdw',
    when: { method: methods },
  };
}

export const parametricChoice: Choice = {
  value: 'parametric',
  label: 'Parametric test',
  help: 'The best test if the data have exactly the density of the score, and invalid otherwise.',
};

/** The given keys over their defaults. A key that does not apply keeps its default. */
export function withDefaults(
  descriptors: KeyDescriptor[],
  given: Record<string, Json>,
): Record<string, Json> & CommonKeys {
  const defaults = Object.fromEntries(
    descriptors.flatMap((key) => ('default' in key ? [[key.name, key.default]] : [])),
  );
  const all = { ...defaults, ...given };
  const idle = new Set(descriptors.filter((key) => !applies(key, (name) => all[name])).map(({ name }) => name));
  const counted = Object.entries(given).filter(([name]) => !idle.has(name));
  return { ...defaults, ...Object.fromEntries(counted) } as Record<string, Json> & CommonKeys;
}

export function isSquare(matrix: Json, k: number): boolean {
  return Array.isArray(matrix) && matrix.length === k && matrix.every((row) => Array.isArray(row) && row.length === k);
}

/** Refuses too few columns, and a vector or a matrix that does not match them. It reads no value. */
export function checkSizes(
  { id, leastColumns, keys: descriptors }: TestDescriptor,
  keys: object,
  columns: string[],
): void {
  const k = columns.length;
  if (k < leastColumns)
    throw new InputError(`The ${id} test needs at least ${leastColumns} columns, and has ${k}.`, { key: 'columns' });
  const tested = `The test has ${plural(k, 'column')}: ${listed(columns.map(quoted), 'and', 8)}.`;
  for (const { name, type } of descriptors) {
    const value = (keys as Record<string, Json>)[name];
    if (!Array.isArray(value)) continue;
    if (type.kind === 'vector' && value.length !== k) {
      throw new InputError([{ key: name }, ` has ${plural(value.length, 'value')} and needs ${k}. ${tested}`], {
        key: name,
      });
    }
    const matrices = type.kind === 'matrix' ? [value] : type.kind === 'matrices' ? value : [];
    const wrong = matrices.findIndex((matrix) => !isSquare(matrix, k));
    if (wrong >= 0) {
      const subject = type.kind === 'matrix' ? '' : `Matrix ${wrong + 1} of `;
      throw new InputError(
        [subject, { key: name }, ` must have ${plural(k, 'row')} of ${plural(k, 'number')}. ${tested}`],
        {
          key: name,
        },
      );
    }
  }
}

export const diagonalChoice: Choice = {
  value: 'diagonal',
  label: 'Diagonal rank test',
  help: 'Scales each column and ignores their correlations, so it needs no more rows than columns and stands heavy ties.',
  citation: "Rankwise's own method, with the scores of Hallin and Paindaveine (2002), Annals of Statistics",
};

export function choices(...rows: [value: string, label: string, help?: string][]): Choice[] {
  return rows.map(([value, label, help = label]) => ({ value, label, help }));
}
