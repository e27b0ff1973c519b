import type { AnalysisKeys } from '../../src/analysis/types';
import type { Sample } from '../../src/engine/numeric/sample';
import { markdownTable } from '../markdown-table';
import { diagonal } from './level-and-power';
import { meanOver, percentage, spans, type Cell, type Design } from './measure';

const analyses: AnalysisKeys[] = [
  { test: 'location' },
  { test: 'sphericity' },
  { test: 'pca-direction', direction: [1, 0, 0] },
  { test: 'pca-share' },
  { test: 'varma' },
  { test: 'groups' },
];

function designOf(
  analysis: AnalysisKeys,
  n: number,
  changes: Partial<Design['population']>,
  spoil?: Design['spoil'],
): Design {
  const groups =
    analysis.test === 'groups' ? { groups: [0.5, 0.3, 0.2].map((share) => ({ share, center: [0, 0, 0] })) } : {};
  return {
    analysis,
    population: { k: 3, density: 'normal', shape: diagonal(9, 3, 1), ...groups, ...changes },
    n,
    spoil,
  };
}

function lastColumn(change: (value: number, row: number) => number): Design['spoil'] {
  return ({ values, n, k }: Sample) => {
    for (let i = 0; i < n; i++) values[i * k + k - 1] = change(values[i * k + k - 1], i);
  };
}

const faults: [
  name: string,
  code: string,
  tests: string,
  changes: Partial<Design['population']>,
  spoil?: Design['spoil'],
][] = [
  ['A log-normal column', 'skewed', 'location', {}, lastColumn((x) => Math.exp(x) - 1)],
  ['Five-point ratings', 'ties', 'location', {}, lastColumn((x) => Math.max(-2, Math.min(2, Math.round(x))))],
  ['An AR(1) of 0.6 in one column', 'serial-dependence', 'sphericity', { ar: [diagonal(0, 0, 0.6)] }],
  ['Two equal eigenvalues', 'close-eigenvalues', 'pca-direction', { shape: diagonal(4, 4, 1) }],
  ['Three equal eigenvalues, t:3', 'close-eigenvalues', 'pca-share', { shape: diagonal(1, 1, 1), density: 't:3' }],
  ['Independent Cauchy columns', 'not-elliptical', 'sphericity', { density: ['t:1', 't:1', 't:1'] }],
  ['One group twice as wide', 'unequal-spreads', 'groups', {}, lastColumn((x, row) => (row < 100 ? 2 * x : x))],
  ['An AR(1) of 0.99', 'trend', 'varma', { ar: [diagonal(0, 0, 0.99)] }],
];

export function diagnostics(cell: Cell): string {
  const alarms = ['normal', 't:3'].flatMap((density) =>
    [30, 100, 500].map((n) =>
      analyses.map((analysis) =>
        cell(`alarm ${density} ${n} ${String(analysis.test)}`, () =>
          meanOver(designOf(analysis, n, { density }), ({ notes }) =>
            Number(notes.some(({ kind }) => kind === 'warning')),
          ),
        ),
      ),
    ),
  );
  const found = faults.map(([name, code, test, changes, spoil]) => {
    const design = designOf(analyses.filter((analysis) => analysis.test === test)[0], 200, changes, spoil);
    const rate = cell(`fault ${name}`, () =>
      meanOver(design, ({ notes }) => Number(notes.some((note) => note.code === code))),
    );
    return [name, `\`${test}\``, `\`${code}\``, percentage(rate)];
  });
  return `## Warnings

A clean sample seldom gets a warning. These ranges cover 30 to 500 rows of three columns, with normal and t:3 tails.

${markdownTable(
  analyses.map(({ test }) => `\`${String(test)}\``),
  [spans(alarms)],
)}

In 200 rows, a fault is nearly always flagged.

${markdownTable(['Fault', 'Test', 'Note', 'Flagged'], found)}`;
}
