import { rejects } from '../../src/engine/inference/replicates';
import { drawNormal } from '../../src/engine/numeric/draws';
import { Memo } from '../../src/engine/numeric/memo';
import { Random, streams } from '../../src/engine/numeric/random';
import { emptySample, type Labels } from '../../src/engine/numeric/sample';
import { sum, times } from '../../src/engine/numeric/vector';
import { samplerFor } from '../../src/engine/planning/population';
import { analysisOf } from '../../src/engine/tests/effects/analysis';
import { ModelEstimates } from '../../src/engine/inference/model/level-estimates';
import type { TestData } from '../../src/engine/tests/framework/test';
import { REPLICATES } from './measure';

export const EFFECT_TERMS = ['a', 'b', 'x', 'a:b'];
const COLUMNS = ['y1', 'y2', 'y3'];
/** The levels of "a" and "b" in every ten rows: all six cells, with unequal sizes. */
const CELLS = [
  [0, 0],
  [0, 0],
  [0, 1],
  [0, 1],
  [0, 2],
  [1, 0],
  [1, 1],
  [1, 1],
  [1, 2],
  [1, 2],
];
/** How many units of the errors' scale an active term adds. */
const ACTIVE = 2;

export interface EffectsSetting {
  density: string;
  n: number;
  /** The term under study, and the size of its effect. */
  term: string;
  size: number;
}

/** Every other main effect is active. An interaction would contradict the null of a factor, so only "x" has one. */
function drawEffects({ density, n, term, size }: EffectsSetting, index: number): TestData {
  const random = new Random(n, streams.population, index);
  const sample = samplerFor({ k: 3, density }, n).draw(random);
  const covariate = drawNormal(emptySample(n, 1), random);
  const factors = ['a', 'b'].map((column, f): Labels => ({
    column,
    names: times(2 + f, String),
    codes: Int32Array.from(times(n, (i) => CELLS[i % CELLS.length][f])),
  }));
  const [a, b, x, both] = EFFECT_TERMS.map((name) =>
    name === term ? size : name !== 'a:b' || term === 'x' ? ACTIVE : 0,
  );
  for (let i = 0; i < n; i++) {
    const [first, second] = factors.map(({ codes }) => codes[i]);
    // The covariate is higher at the second level of "a", so that they must be told apart.
    covariate.values[i] += first / 2;
    sample.values[3 * i] += a * first + x * covariate.values[i];
    sample.values[3 * i + 1] += (b * second) / 2 + both * first * Number(second === 1);
  }
  return {
    sample,
    columns: COLUMNS,
    design: { factors, covariates: { sample: covariate, columns: ['x'] } },
    fits: new Memo(),
  };
}

const keysOf = (method: string): Parameters<typeof analysisOf>[1] => ({
  method,
  score: 'vdw',
  alpha: 0.05,
  interactions: true,
});

export function effectsRejectionRate(setting: EffectsSetting, method: string, samples: number): number {
  const rejections = times(samples, (index) => {
    const test = analysisOf(drawEffects(setting, index), keysOf(method)).terms[EFFECT_TERMS.indexOf(setting.term)]();
    return Number(
      rejects(test, 0.05, {
        method: method === 'rank' ? 'resampled' : 'asymptotic',
        replicates: REPLICATES,
        seed: index,
      }),
    );
  });
  return sum(rejections) / samples;
}

/** How often the interval of the covariate's slope holds its true value. */
export function slopeCoverage(density: string, n: number, samples: number): number {
  const covered = times(samples, (index) => {
    const analysis = analysisOf(drawEffects({ density, n, term: 'a:b', size: 0 }, index), keysOf('rank'));
    const fit = new ModelEstimates(analysis.model, { robust: true, sandwich: false, columns: COLUMNS, alpha: 0.05 });
    const [low, high] = fit.all().slopes[0].intervals[0];
    return Number(low <= ACTIVE && ACTIVE <= high);
  });
  return sum(covered) / samples;
}
