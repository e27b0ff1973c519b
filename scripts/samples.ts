// Writes the simulated files in media/samples. Each seed was picked so that its file shows its story clearly:
// they illustrate, and docs/validity has the evidence.
import { writeFileSync } from 'node:fs';
import Papa from 'papaparse';
import { Random, streams } from '../src/engine/numeric/random';
import { times } from '../src/engine/numeric/vector';

interface Recipe {
  seed: number;
  header: string;
  rows(random: Random): string[][];
}

/** k errors that share one heavy-tailed size: a Student row with `df` degrees of freedom. */
function errors(random: Random, k: number, df: number): number[] {
  const size = Math.sqrt(df / (2 * Math.exp(random.logGamma(df / 2))));
  return times(k, () => size * random.normal());
}

function fixed(values: number[], decimals: number): string[] {
  return values.map((value) => value.toFixed(decimals));
}

const recipes: Record<string, Recipe> = {
  'trial.csv': {
    seed: 15,
    header: 'patient,sex,pulse before,pulse after,pressure before,pressure after',
    rows: (random) =>
      times(60, (i) => {
        const [pulse, pressure] = [76 + 8 * random.normal(), 138 + 11 * random.normal()];
        const slip = i % 17 === 9 ? 8 : 1;
        const [a, b] = [slip * random.normal(), slip * random.normal()];
        const readings = [pulse, pulse - 1.6 + 3.5 * a, pressure, pressure - 2.4 + 2 * a + 4.5 * b];
        return [String(i + 1), random.uniform() < 0.5 ? 'female' : 'male', ...fixed(readings, 1)];
      }),
  },
  'positions.csv': {
    seed: 4,
    header: 'x error,y error,z error',
    rows: (random) =>
      times(120, () =>
        fixed(
          errors(random, 3, 3).map((error) => 0.4 * error),
          3,
        ),
      ),
  },
  'shells.csv': {
    seed: 6,
    header: 'length,width,height',
    rows: (random) =>
      times(90, () => {
        const [size, ...own] = errors(random, 4, 3);
        return fixed(
          [42, 31, 17].map((typical, j) => typical * Math.exp(0.09 * size + 0.04 * own[j])),
          2,
        );
      }),
  },
  'sensors.csv': {
    seed: 54,
    header: 'sensor A,sensor B,sensor C,sensor D',
    rows: (random) =>
      times(100, () => {
        const [temperature, ...own] = errors(random, 5, 3);
        return fixed(
          own.map((error) => 21 + 0.8 * temperature + 0.35 * error),
          2,
        );
      }),
  },
  'prices.csv': {
    seed: 28,
    header: 'day,copper,zinc',
    rows: (random) => {
      let [returns, prices] = [
        [0, 0],
        [120, 45],
      ];
      return times(400, (day) => {
        const [a, b] = errors(random, 2, 2.2);
        returns = [0.11 * returns[0] + 0.007 * a, 0.11 * returns[1] + 0.004 * a + 0.007 * b];
        prices = prices.map((price, j) => price * Math.exp(returns[j]));
        return [String(day + 1), ...fixed(prices, 3)];
      });
    },
  },
  'fields.csv': {
    seed: 3,
    header: 'fertiliser,yield,protein',
    rows: (random) =>
      times(66, (i) => {
        const [a, b] = errors(random, 2, 2);
        const group = i % 3;
        const harvest = [7.2 + [0, 0.1, 0.35][group] + 0.3 * a, 11.5 + [0, 0.3, 0.2][group] + 0.1 * a + 0.35 * b];
        return [['none', 'compost', 'mineral'][group], ...fixed(harvest, 2)];
      }),
  },
  'recovery.csv': {
    seed: 120,
    header: 'patient,therapy,week,grip',
    rows: (random) =>
      times(44, (i) => {
        const [start, pace] = [18 + 3 * random.normal(), [0.9, 1.2][i % 2] + 0.15 * random.normal()];
        return [0, 2, 4, 8].map((week) => [
          `P${String(i + 1).padStart(2, '0')}`,
          ['usual', 'new'][i % 2],
          String(week),
          ...fixed([start + pace * week + errors(random, 1, 2)[0]], 1),
        ]);
      }).flat(),
  },
  'seedlings.csv': {
    seed: 92,
    header: 'light,water,seed mass,height,leaf area',
    rows: (random) =>
      times(72, (i) => {
        const [sun, water, mass] = [i % 2, i % 3, 40 + 6 * random.normal()];
        const [a, b] = errors(random, 2, 2);
        const growth = 0.12 * (mass - 40) + sun * (1 + 1.2 * water);
        const sizes = [mass, 21 + growth + a, 52 + 2 * growth + a + 2.5 * b];
        return [['shade', 'sun'][sun], ['low', 'medium', 'high'][water], ...fixed(sizes, 1)];
      }),
  },
  'sleep.csv': {
    seed: 2,
    header: 'treatment,hours before,hours after',
    rows: (random) =>
      times(48, (i) => {
        const [before, treated] = [5.6 + 0.8 * random.normal(), i % 2];
        const after = 2 + 0.7 * before + 0.6 * treated + 0.4 * errors(random, 1, 4)[0];
        return [['leaflet', 'coaching'][treated], ...fixed([before, after], 1)];
      }),
  },
  'barley.csv': {
    seed: 3,
    header: 'block,variety,nitrogen,yield',
    rows: (random) =>
      times(6, (block) => {
        const soil = 0.5 * random.normal();
        return ['Alba', 'Brio', 'Ceres'].flatMap((variety) => {
          const plot = 0.35 * random.normal();
          return [0, 40, 80, 120].map((nitrogen) => [
            String(block + 1),
            variety,
            String(nitrogen),
            ...fixed([4.5 + soil + plot + 0.1 * Math.sqrt(nitrogen) + 0.2 * errors(random, 1, 4)[0]], 2),
          ]);
        });
      }).flat(),
  },
  'litters.csv': {
    seed: 1,
    header: 'litter,diet,weight',
    rows: (random) =>
      times(16, (litter) => {
        const typical = 6.4 - 0.7 * (litter % 2) + 0.35 * random.normal();
        return times(5 + random.below(6), () => [
          `L${String(litter + 1).padStart(2, '0')}`,
          ['control', 'low protein'][litter % 2],
          ...fixed([typical + 0.25 * errors(random, 1, 4)[0]], 2),
        ]);
      }).flat(),
  },
  'streams.csv': {
    seed: 1,
    header: 'nitrate,oxygen,flow,mayflies,algae',
    rows: (random) =>
      times(70, () => {
        const [nitrate, oxygen, flow] = errors(random, 3, 2.5);
        const [a, b] = errors(random, 2, 2);
        const life = [120 + 5 * Math.tanh(oxygen) + 7 * a, 30 + 1.8 * Math.tanh(nitrate) + 2 * b];
        return [...fixed([6 + 0.5 * nitrate, 9 + 0.4 * oxygen, 3 + 0.2 * flow], 2), ...fixed(life, 1)];
      }),
  },
};

function sampleText({ seed, header, rows }: Recipe): string {
  // The numbers are text, to keep their trailing zeros, so `csvLines` would take a negative one for a formula.
  const lines = Papa.unparse(rows(new Random(seed, streams.population)), { newline: '\n' });
  return ['# Simulated data: a Rankwise sample', header, lines, ''].join('\n');
}

for (const [file, recipe] of Object.entries(recipes)) writeFileSync(`media/samples/${file}`, sampleText(recipe));
