import type { Catalog, StudyDesign } from '../analysis/types';

/** The planner's form as it first opens: for `test`, or else for the first test that it can plan. */
export function defaultDesign({ tests, densities }: Catalog, test?: string): StudyDesign {
  const plannable = tests.flatMap(({ effect, ...rest }) => (effect ? [{ ...rest, effect }] : []));
  const { id, keys, leastColumns, effect } = plannable.find((candidate) => candidate.id === test) ?? plannable[0];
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
