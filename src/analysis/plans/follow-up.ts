import type { Json } from '../../common/note';
import { membersOf, rowOf } from '../../engine/numeric/sample';
import { times, zeros } from '../../engine/numeric/vector';
import { gaussian, medianRadius } from '../../engine/scores/family';
import { densityNamed } from '../../engine/scores/names';
import { fitTails } from '../../engine/scores/tails';
import type { Scenario } from '../../engine/tests/framework/scenario';
import type { Assessment } from '../../engine/tests/framework/test';
import type { Request } from '../request';
import type { Dataset, Population, StudyDesign } from '../types';

/** The rows travel to the panel with each result. A larger study is described by a model of its rows. */
const MOST_PILOT_VALUES = 20_000;

/** The keys that state the null and its model: all of the test's own, but for the method and those that name columns. */
function keysOfNull({ question, given }: Request): Record<string, Json> {
  const stating = question.descriptor.keys.filter(
    ({ name, type }) =>
      name in given && !['method', 'score'].includes(name) && !['labels', 'columns'].includes(type.kind),
  );
  return Object.fromEntries(stating.map(({ name }) => [name, given[name]]));
}

/** The same question, of the study's own rows. Those keep the skew, the ties and the unequal spreads that a model lacks. */
function resampledScenario(request: Request, dataset: Dataset, { population }: Scenario): StudyDesign['estimated'] {
  const { sample, labels, design } = dataset;
  const { k, against } = population;
  const second = design?.against?.sample;
  const dependent = request.needs.series || design?.clusters !== undefined;
  if (dependent || sample.k + (second?.k ?? 0) !== k || sample.n * k > MOST_PILOT_VALUES) return undefined;
  const members = labels ? membersOf(labels) : [times(sample.n, (i) => i)];
  const pilot = members.map((rows) =>
    Array.from(rows, (i) => [...rowOf(sample, i), ...(second ? rowOf(second, i) : [])]),
  );
  const groups = labels && pilot.map((rows) => ({ center: zeros(k), share: rows.length }));
  return {
    keys: keysOfNull(request),
    population: { k, pilot, ...(groups && { groups }), ...(against && { against }) },
  };
}

/** The planner's form for a second study like this one. Undefined where the planner cannot describe it. */
export function followUpOf(request: Request, dataset: Dataset, assessment: Assessment): StudyDesign | undefined {
  const { id, effect } = request.question.descriptor;
  if (!effect || !assessment.followUp) return undefined;
  const { score, alpha } = request.keys;
  const fitted = assessment.fitted();
  const modelled = assessment.followUp();
  return {
    test: id,
    k: dataset.sample.k,
    density: fitTails(fitted.distances, fitted.sample.k).density,
    score: typeof score === 'string' ? score : 'vdw',
    effect: effect.default,
    alpha,
    power: 0.8,
    estimated: resampledScenario(request, dataset, modelled) ?? modelled,
  };
}

/** An estimated shape is scaled for Gaussian rows. Under other tails, this keeps the median distance that the data have. */
export function withTails(population: Population, density: string): Population {
  const { k, shape } = population;
  const factor = (medianRadius(gaussian(k)) / medianRadius(densityNamed(density, k))) ** 2;
  return { ...population, shape: shape?.map((row) => row.map((entry) => factor * entry)) };
}
