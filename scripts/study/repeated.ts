import { rejects } from '../../src/engine/inference/replicates';
import { times } from '../../src/engine/numeric/vector';
import { guardedTest } from '../../src/engine/tests/framework/safeguard';
import { termsOf } from '../../src/engine/tests/repeated/terms';
import { markdownTable } from '../markdown-table';
import {
  AS_FOR_USERS,
  meanOverSamples,
  percentage,
  rejectionRate,
  REPLICATES,
  safeguardRate,
  type Cell,
  type Design,
} from './measure';

export const REPEATED_TERMS = ['occasion', 'group', 'group:occasion'];
const OCCASIONS = 4;
const ACTIVE = 2;

export interface RepeatedSetting {
  density: string;
  n: number;
  /** The term under study, and the size of its effect. */
  term: string;
  size: number;
}

/** Two groups of 60% and 40%. Neighbouring occasions have correlation 0.7, so sphericity does not hold. */
export function repeatedRejectionRate(
  { density, n, term, size }: RepeatedSetting,
  method: string,
  samples: number,
): number {
  // Groups that change differently do change, so only the groups' levels are tested beside an interaction.
  const [change, level, parting] = REPEATED_TERMS.map((name) =>
    name === term ? size : name !== 'group:occasion' || term === 'group' ? ACTIVE : 0,
  );
  const groups = [0.6, 0.4].map((share, g) => ({
    share,
    center: times(OCCASIONS, (t) => g * level + (change + g * parting) * (t / (OCCASIONS - 1) - 0.5)),
  }));
  const shape = times(OCCASIONS, (a) => times(OCCASIONS, (b) => 0.7 ** Math.abs(a - b)));
  return meanOverSamples(
    { analysis: { test: 'repeated', method }, population: { k: OCCASIONS, density, shape, groups }, n },
    (data, { keys }, seed) => {
      const { trusted } = guardedTest(termsOf(data)[REPEATED_TERMS.indexOf(term)].test, data, keys);
      return Number(
        rejects(trusted, keys.alpha, {
          method: method === 'rank' ? 'resampled' : 'asymptotic',
          replicates: REPLICATES,
          seed,
        }),
      );
    },
    samples,
  );
}

export function skewedRepeats(cell: Cell): string {
  const rows = [30, 80, 500].map((n) => {
    const clean: Design = { analysis: { test: 'repeated' }, population: { k: OCCASIONS, density: 'normal' }, n };
    const skewed: Design = { ...clean, spoil: ({ values }) => values.set(values.map(Math.exp)) };
    const rates = [
      cell(`skewed repeats ${n} paper`, () => rejectionRate(skewed, { pValue: 'resampled' })),
      cell(`skewed repeats ${n} guarded`, () => rejectionRate(skewed, AS_FOR_USERS)),
      cell(`skewed repeats ${n} clean`, () => safeguardRate(clean)),
    ];
    return [n, ...rates.map(percentage)];
  });
  return `## Repeated measures

The four occasions are alike, and each is log-normal.

${markdownTable(['Subjects', 'Level: without', 'with the safeguard', 'Acts on normal data'], rows)}`;
}
