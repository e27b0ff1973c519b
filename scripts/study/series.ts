import { count } from '../../src/common/words';
import { testOn } from '../../src/engine/planning/experiment';
import { assessWithoutResampling } from '../../src/engine/tests/framework/compute-test';
import { markdownTable } from '../markdown-table';
import {
  AS_FOR_USERS,
  meanOverSamples,
  percentage,
  rejectionRate,
  safeguardRate,
  SAMPLES,
  span,
  spans,
  type Cell,
  type Design,
} from './measure';

type Spoil = NonNullable<Design['spoil']>;

const COSTLY_SAMPLES = 1000;

const exponential: Spoil = ({ values }, random) => values.set(values.map(() => -Math.log(random.uniform())));

function poisson(mean: number): Spoil {
  return ({ values }, random) => {
    for (let i = 0; i < values.length; i++) {
      values[i] = 0;
      for (let time = -Math.log(random.uniform()); time < mean; time -= Math.log(random.uniform())) values[i]++;
    }
  };
}

function spike(size: number): Spoil {
  return ({ values, n, k }) => values.subarray((n >> 1) * k, ((n >> 1) + 1) * k).fill(size);
}

/** Each column becomes GARCH(1, 1), with σₜ² = 0.05 + 0.1·xₜ₋₁² + 0.85·σₜ₋₁². */
const garch: Spoil = ({ values, k }) => {
  const variances = new Float64Array(k).fill(1);
  for (let at = 0; at < values.length; at++) {
    values[at] *= Math.sqrt(variances[at % k]);
    variances[at % k] = 0.05 + 0.1 * values[at] ** 2 + 0.85 * variances[at % k];
  }
};

/** A VAR whose matrices are these multiples of the identity. */
function series(
  n: number,
  k: number,
  weights: number[],
  more: { fit?: number | 'auto'; density?: string; spoil?: Spoil } = {},
): Design {
  const { fit, density = 'normal', spoil } = more;
  const ar = weights.map((weight) =>
    Array.from({ length: k }, (_, a) => Array.from({ length: k }, (_, b) => (a === b ? weight : 0))),
  );
  return { analysis: { test: 'varma', ...(fit && { fit }) }, population: { k, density, ar }, n, spoil };
}

const hardCases: [name: string, design: Design, samples?: number][] = [
  ['Exponential noise', series(1000, 2, [], { spoil: exponential })],
  ['Poisson(0.5) counts', series(100, 2, [], { spoil: poisson(0.5) })],
  ['Poisson(0.1) counts', series(200, 3, [], { spoil: poisson(0.1) })],
  ['VAR(1) of 0.6, fitted, with one spike of 30', series(200, 2, [0.6], { fit: 1, spoil: spike(30) })],
  ['GARCH noise', series(50000, 2, [], { spoil: garch }), COSTLY_SAMPLES],
  ['GARCH noise, with a fitted VAR(1)', series(2000, 2, [], { fit: 1, spoil: garch }), COSTLY_SAMPLES],
  ['Cauchy noise, with a fitted VAR(1) of 0.6', series(1000, 2, [0.6], { fit: 1, density: 't:1' }), COSTLY_SAMPLES],
  ['Many columns for the rows', series(40, 6, [])],
  ['Many columns for the rows, with a fitted VAR(1)', series(48, 8, [], { fit: 1 }), COSTLY_SAMPLES],
  ['Very many columns for the rows', series(40, 24, [])],
];

const cleanCases = ['normal', 't:3'].flatMap((density) => [30, 200].map((n) => ({ density, n })));

/** How often a test that does not reject is called inconclusive. */
function inconclusiveRate(design: Design): number {
  return meanOverSamples(design, (data, experiment) => {
    const computed = testOn({ ...experiment, safeguard: true }, data);
    return Number(assessWithoutResampling(computed, experiment.keys.alpha).doubt !== undefined);
  });
}

function pickRate(design: Design, order: number): number {
  return meanOverSamples(
    design,
    (data, experiment) => {
      const computed = testOn(experiment, data);
      const { estimates } = assessWithoutResampling(computed, experiment.keys.alpha);
      return Number('order' in estimates && estimates.order === order);
    },
    COSTLY_SAMPLES,
  );
}

export function seriesStudy(cell: Cell): string {
  const rate = (name: string, compute: () => number): number => cell(`series ${name}`, compute);
  const levels = hardCases.map(([name, design, samples = SAMPLES]) => [
    name,
    `${design.n} × ${design.population.k}`,
    percentage(rate(`${name} paper`, () => rejectionRate(design, { pValue: 'asymptotic' }, samples))),
    percentage(rate(`${name} default`, () => rejectionRate(design, AS_FOR_USERS, samples))),
  ]);
  const clean = cleanCases.map(({ density, n }) => [
    rate(`noise changed ${density} ${n}`, () => safeguardRate(series(n, 2, [], { density }))),
    rate(`fit changed ${density} ${n}`, () => safeguardRate(series(n, 2, [0.6], { fit: 1, density }))),
    rate(`inconclusive ${density} ${n}`, () => inconclusiveRate(series(n, 2, [], { density }))),
  ]);
  const [onNoise, onFit, inconclusive] = spans(clean);
  const orders = [[], [0.5], [0.4, 0.3]].map((weights) =>
    rate(`order ${weights.length}`, () => pickRate(series(300, 2, weights, { fit: 'auto' }), weights.length)),
  );
  return `## Time series

No series here has an effect to find. Each figure comes from at least ${count(COSTLY_SAMPLES)} samples.

${markdownTable(['Series', 'Size', 'Paper', 'Default'], levels)}

On clean series of 30 and 200 rows, a safeguard acts on ${onNoise}% of white noise and on ${onFit}% of fitted models, and ${inconclusive}% of white noise is called inconclusive. In 300 rows of two columns, \`fit: "auto"\` picks a true order of 0, 1 or 2 in ${span(orders)}% of the samples.`;
}
