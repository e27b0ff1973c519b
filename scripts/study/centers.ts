import type { AnalysisKeys } from '../../src/analysis/types';
import { times, unitVector, zeros } from '../../src/engine/numeric/vector';
import { markdownTable } from '../markdown-table';
import { densityName } from './level-and-power';
import {
  AS_FOR_USERS,
  meanOverResults,
  percentage,
  rejectionRate,
  safeguardRate,
  spans,
  type Cell,
  type Design,
} from './measure';

/** Groups of these sizes, the first of which is moved by `shift` in its first column. */
function grouped(sizes: number[], k: number, density: string, shift = 0, spoil?: Design['spoil']): Design {
  const groups = sizes.map((share, g) => ({
    share,
    center: g === 0 ? unitVector(k, 0).map((x) => x * shift) : zeros(k),
  }));
  return { analysis: { test: 'groups' }, population: { k, density, groups }, n: sizes.reduce((a, b) => a + b), spoil };
}

function centered(n: number, k: number, density: string, shift = 0, spoil?: Design['spoil']): Design {
  return { analysis: { test: 'location' }, population: { k, density, center: times(k, () => shift) }, n, spoil };
}

function widened(rows: number, factor: number): Design['spoil'] {
  return ({ values, k }) => values.subarray(0, rows * k).forEach((value, at) => (values[at] = value * factor));
}

/** Sets the first column to zero but for its largest sixth or so, as for a fee that few pay. */
const mostlyZero: Design['spoil'] = ({ values, n, k }) => {
  for (let i = 0; i < n; i++) if (Math.abs(values[i * k]) < 1.4) values[i * k] = 0;
};

const ratings: Design['spoil'] = ({ values }) => {
  values.forEach((value, at) => (values[at] = Math.max(-2, Math.min(2, Math.round(value)))));
};

function unequalSpreads(cell: Cell): string {
  const designs: [sizes: number[], k: number, density: string][] = [
    ...[1, 2, 3].flatMap((k) => ['normal', 't:3'].map((density): [number[], number, string] => [[10, 40], k, density])),
    [[40, 160], 3, 'normal'],
    [[6, 40], 1, 'normal'],
    [[6, 40], 2, 'normal'],
  ];
  const rows = designs.map(([sizes, k, density]) => {
    const name = `unequal spreads ${sizes.join()} ${k} ${density}`;
    const spoiled = grouped(sizes, k, density, 0, widened(sizes[0], 2));
    const near = 1.2 * Math.sqrt(1 / sizes[0] + 1 / sizes[1]);
    const rates = [
      cell(`${name} paper`, () => rejectionRate(spoiled, { pValue: 'resampled' })),
      cell(`${name} guarded`, () => rejectionRate(spoiled, AS_FOR_USERS)),
      ...[0, near].map((shift) =>
        cell(`${name} clean ${shift}`, () => safeguardRate(grouped(sizes, k, density, shift))),
      ),
    ];
    return [sizes.join(' and '), k, densityName(density), ...rates.map(percentage)];
  });
  return `### Unequal spreads

Two groups have the same centre, and the smaller is twice as wide. The last two columns show how often the safeguard
acts on groups with equal spreads: at the null, and 1.2 standard errors from it.

${markdownTable(['Sizes', 'Columns', 'Tails', 'Level: without', 'with the safeguard', 'Acts: at the null', 'near it'], rows)}`;
}

function diagonalMethod(cell: Cell): string {
  const designs: [name: string, design: Design][] = [
    ['24 rows of 200 columns', centered(24, 200, 'normal')],
    ['24 rows of 200 columns, t:3', centered(24, 200, 't:3')],
    ['60 rows of 3 columns, one mostly zero', centered(60, 3, 'normal', 0, mostlyZero)],
    ['12 and 12 rows of 200 columns', grouped([12, 12], 200, 'normal')],
    ['12 and 12 rows of 200 columns, t:3', grouped([12, 12], 200, 't:3')],
    ['30 and 30 rows of 3 columns, one mostly zero', grouped([30, 30], 3, 'normal', 0, mostlyZero)],
  ];
  const rows = designs.map(([name, design]) => [
    `\`${String(design.analysis.test)}\``,
    name,
    percentage(cell(`diagonal ${name}`, () => rejectionRate(design, AS_FOR_USERS))),
  ]);
  return `### The diagonal method

On these data the paper's test does not exist.

${markdownTable(['Test', 'Data', 'Level'], rows)}`;
}

function farNull(cell: Cell): string {
  const designs: [name: string, design: (shift: number) => Design][] = [
    ['6 rows of 2 columns', (shift) => centered(6, 2, 'normal', shift)],
    ['10 rows of 12 columns', (shift) => centered(10, 12, 'normal', shift)],
    ['6 and 6 rows of 20 columns', (shift) => grouped([6, 6], 20, 'normal', shift)],
  ];
  const rows = designs.map(([name, design]) => [
    `\`${String(design(0).analysis.test)}\``,
    name,
    percentage(cell(`far centre ${name} level`, () => rejectionRate(design(0), { ...AS_FOR_USERS, replicates: 999 }))),
    percentage(
      cell(`far centre ${name} power`, () => rejectionRate(design(20), { ...AS_FOR_USERS, replicates: 999 }, 200)),
    ),
  ]);
  return `### Far from the null

The data are normal, with few rows for the columns, and there are 999 replicates. The power is against a shift of 20 standard deviations, from 200 samples.

${markdownTable(['Test', 'Data', 'Level', 'Power'], rows)}`;
}

export function centerSafeguards(cell: Cell): string {
  return `## Location and groups\n\n${unequalSpreads(cell)}\n\n${diagonalMethod(cell)}\n\n${farNull(cell)}`;
}

type Bounded = { interval: [number | null, number | null] };

function someIntervalMissesZero(estimates: AnalysisKeys): boolean {
  const entries = (estimates.differences ?? estimates.byColumn) as Bounded[];
  return entries.some(({ interval: [low, high] }) => (low ?? 0) > 0 || (high ?? 0) < 0);
}

export function agreement(cell: Cell): string {
  const cases: [name: string, density: string, spoil?: Design['spoil']][] = [
    ['normal', 'normal'],
    ['t:3', 't:3'],
    ['five-point ratings', 'normal', ratings],
  ];
  const rows = cases.map(([name, density, spoil]) => {
    const grid = [20, 100].map((n) => {
      const shift = 2 / Math.sqrt(n);
      const agrees = (design: Design): number =>
        cell(`agreement ${String(design.analysis.test)} ${name} ${n}`, () =>
          meanOverResults(
            design,
            ({ estimates }, { rejected }) => Number(rejected === someIntervalMissesZero(estimates)),
            1000,
          ),
        );
      const misses = (design: Design): number =>
        cell(`ten columns ${String(design.analysis.test)} ${name} ${n}`, () =>
          meanOverResults(design, ({ estimates }) => Number(someIntervalMissesZero(estimates)), 1000),
        );
      const halves = [n / 2, n / 2];
      return [
        agrees(centered(n, 1, density, shift, spoil)),
        agrees(grouped(halves, 1, density, 2 * shift, spoil)),
        misses(centered(n, 10, density, 0, spoil)),
        misses(grouped(halves, 10, density, 0, spoil)),
      ];
    });
    return [name, ...spans(grid)];
  });
  return `## Estimates and their tests

The first two figures show how often the verdict and the interval agree, for one column and a borderline effect. The last two show how often some interval excludes the truth, among ten columns with no effect. Each range covers 20 and 100 rows, with 1,000 samples each.

${markdownTable(['Data', 'Agree: `location`', '`groups`', 'Ten columns: `location`', '`groups`'], rows)}`;
}
