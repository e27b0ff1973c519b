import type { Catalog, StudyDesign } from '../analysis/types';

/** The planner's form as it first opens: for `test`, or for the first test of the catalog. */
export function defaultDesign({ tests, densities }: Catalog, test?: string): StudyDesign {
  const { id, keys, leastColumns, effect } = tests.find((candidate) => candidate.id === test) ?? tests[0];
  const defaultOf = (name: string): unknown => keys.find((key) => key.name === name)?.default;
  // Under normal tails the two tests all but agree, which would leave a newcomer nothing to see.
  const density = densities.find(({ value }) => value === 't:5') ?? densities[0];
  return {
    test: id,
    k: Math.max(2, leastColumns),
    density: density.value,
    score: String(defaultOf('score')),
    effect: effect.default,
    alpha: Number(defaultOf('alpha')),
    power: 0.8,
  };
}
