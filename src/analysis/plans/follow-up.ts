import { limits } from '../../common/limits';
import type { Json } from '../../common/note';
import { membersOf } from '../../engine/numeric/labels';
import { rowOf } from '../../engine/numeric/sample';
import { times, zeros } from '../../engine/numeric/vector';
import { gaussian, medianRadius } from '../../engine/scores/family';
import { densityNamed } from '../../engine/scores/names';
import { fitTails } from '../../engine/scores/tails';
import type { Clusters } from '../../engine/tests/framework/design';
import type { Scenario } from '../../engine/tests/framework/scenario';
import type { Assessment } from '../../engine/tests/framework/test';
import { isNested } from '../data/roles/patterns';
import type { Request } from '../request';
import type { Dataset, Population, StudyDesign } from '../types';

/** The rows travel to the panel with each result. A larger study is described by a model of its rows. */
const MOST_PILOT_VALUES = 20_000;
const NAMING_KINDS = ['labels', 'columns', 'terms', 'weights'];

/** The keys that state the null and its model: all of the test's own, but for the method and those that name columns. */
function keysOfNull({ question, given }: Request): Record<string, Json> {
  const stating = question.descriptor.keys.filter(
    ({ name, type }) => name in given && !['method', 'score'].includes(name) && !NAMING_KINDS.includes(type.kind),
  );
  return Object.fromEntries(stating.map(({ name }) => [name, given[name]]));
}

/** The same question, of the study's own rows. Those keep the skew, the ties and the unequal spreads that a model lacks. */
function resampledScenario(request: Request, dataset: Dataset, { population }: Scenario): StudyDesign['estimated'] {
  const { sample, labels, design } = dataset;
  const { k, against } = population;
  const second = design?.against?.sample;
  if (request.needs.series || sample.k + (second?.k ?? 0) !== k || sample.n * k > MOST_PILOT_VALUES) return undefined;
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

/** Whole clusters are drawn, which needs each to lie in one group. */
function clusteredScenario({ sample, labels }: Dataset, clusters: Clusters): StudyDesign['estimated'] {
  const { n, k } = sample;
  const members = membersOf(clusters);
  if (!labels || n * k > MOST_PILOT_VALUES || !isNested(clusters, labels)) return undefined;
  const pilot = labels.names.map((_, g) =>
    members
      .filter(([first]) => labels.codes[first] === g)
      .map((rows) => Array.from(rows, (i) => rowOf(sample, i)).flat()),
  );
  const groups = pilot.map(({ length }) => ({ center: zeros(k), share: length }));
  // The pilot stands for the correlation. The size only tells the planner what a sample costs.
  return {
    keys: {},
    population: {
      k,
      pilot,
      groups,
      clusters: { size: Math.min(limits.planClusterRows.most, Math.round(n / members.length)), correlation: 0 },
    },
  };
}

function scenarioLike(request: Request, dataset: Dataset, assessment: Assessment): StudyDesign['estimated'] {
  if (dataset.design?.clusters) return clusteredScenario(dataset, dataset.design.clusters);
  const modelled = assessment.followUp?.();
  return modelled && (resampledScenario(request, dataset, modelled) ?? modelled);
}

/** The planner's form for a second study like this one. Undefined where the planner cannot describe it. */
export function followUpOf(request: Request, dataset: Dataset, assessment: Assessment): StudyDesign | undefined {
  const { id, effect } = request.question.descriptor;
  const estimated = effect && scenarioLike(request, dataset, assessment);
  if (!effect || !estimated) return undefined;
  const { score, alpha } = request.keys;
  const fitted = assessment.fitted();
  return {
    test: id,
    k: dataset.sample.k,
    density: fitTails(fitted.distances, fitted.sample.k).density,
    score: typeof score === 'string' ? score : 'vdw',
    effect: effect.default,
    alpha,
    power: 0.8,
    estimated,
  };
}

/** An estimated shape is scaled for Gaussian rows. Under other tails, this keeps the median distance that the data have. */
export function withTails(population: Population, density: string): Population {
  const { k, shape } = population;
  const factor = (medianRadius(gaussian(k)) / medianRadius(densityNamed(density, k))) ** 2;
  return { ...population, shape: shape?.map((row) => row.map((entry) => factor * entry)) };
}
