import { analyze } from '../../src';
import { count } from '../../src/common/words';
import { attempt } from '../../src/engine/numeric/failure';
import { lazy } from '../../src/engine/numeric/memo';
import { Random, streams } from '../../src/engine/numeric/random';
import { sum, times } from '../../src/engine/numeric/vector';
import { effects } from '../../src/engine/tests/effects';
import { analysisOf, type EffectsKeys } from '../../src/engine/tests/effects/analysis';
import { estimatesOf, type EffectsAssessment } from '../../src/engine/tests/effects/assess';
import type { EffectsEstimates } from '../../src/engine/tests/effects/values';
import { largeSampleSignificance } from '../../src/engine/tests/framework/compute-test';
import { guardedTest } from '../../src/engine/tests/framework/safeguard';
import type { TestData } from '../../src/engine/tests/framework/test';
import { markdownTable } from '../markdown-table';
import { percentage, SAMPLES, samplesFor, type Cell } from './measure';
import {
  cellsOf,
  dataOf,
  litters,
  NOISES,
  splitPlots,
  trial,
  type Layout,
  type Noise,
  type Row,
} from './model-samples';

const KEYS: EffectsKeys = { method: 'rank', score: 'vdw', alpha: 0.05, interactions: true, safeguard: true };
const FEWER_SAMPLES = 1000;
const COVERAGE_SAMPLES = 600;
const LAYOUTS: [name: string, layout: Layout, terms: string[]][] = [
  ['Trial', trial, ['a', 'b', 'a:b']],
  ['Split plots', splitPlots, ['a', 'b', 'a:b']],
  ['Litters', litters, ['a', 'b', 'x', 'a:b']],
];

/** For each kind, the percentage of samples in which `judge` finds it to hold, less those that are refused. */
function rates(
  cell: Cell,
  name: string,
  kinds: string[],
  judge: (random: Random) => boolean[],
  samples = SAMPLES,
): string[] {
  const seed = sum([...name].map((letter, at) => letter.charCodeAt(0) * (at + 1)));
  const outcomes = lazy(() =>
    times(samplesFor(samples), (index) => attempt(() => judge(new Random(seed, streams.population, index)))).filter(
      (each) => each !== undefined,
    ),
  );
  return kinds.map((kind, at) =>
    percentage(cell(`${name}: ${kind}`, () => outcomes().filter((each) => each[at]).length / outcomes().length)),
  );
}

/** Whether each term is found. No test depends on the effects of the terms that it allows for, so none is given any. */
function foundTerms(data: TestData, safeguard?: string): boolean[] {
  return analysisOf(data, KEYS, safeguard).terms.map((test) => test().law.pValue(test().statistic) <= KEYS.alpha);
}

/** The default analysis, with large-sample p-values. */
function assessed(data: TestData): EffectsAssessment {
  const { trusted } = guardedTest(effects, data, KEYS);
  return trusted.assess?.(largeSampleSignificance(trusted, KEYS.alpha)) as EffectsAssessment;
}

function clusteredLevels(cell: Cell): string {
  const rows = LAYOUTS.flatMap(([name, layout, terms]) => {
    const columns = [10, 30].flatMap((clusters) =>
      Object.entries(NOISES).map(([tails, noise]) =>
        rates(
          cell,
          `Level ${name} ${clusters} ${tails}`,
          terms,
          (random) => foundTerms(dataOf(layout(clusters, noise, random))),
          clusters > 10 ? FEWER_SAMPLES : SAMPLES,
        ),
      ),
    );
    return terms.map((term, t) => [name, `\`${term}\``, ...columns.map((column) => column[t])]);
  });
  const head = [10, 30].flatMap((clusters) =>
    Object.keys(NOISES).map((tails, at) => (at ? tails : `${clusters} clusters: ${tails}`)),
  );
  return markdownTable(['Layout', 'Term', ...head], rows);
}

/** The last of 6 visits lies 2 SD of the noise above the others. */
async function repeatedPower(): Promise<number> {
  const samples = samplesFor(200);
  let found = 0;
  for (let index = 0; index < samples; index++) {
    const random = new Random(12, streams.population, index);
    const subject = (level: number): number[] => times(6, (visit) => level + random.normal() + (visit === 5 ? 2 : 0));
    const data = times(12, () => subject(random.normal()));
    found += Number((await analyze({ test: 'repeated', data, columns: [1, 2, 3, 4, 5, 6] })).verdict === 'reject');
  }
  return found / samples;
}

function unequalSpreads(cell: Cell): string {
  const sizes = [
    [30, 10],
    [10, 30],
  ];
  const alongX = (noise: Noise, random: Random): Row[] =>
    times(80, (i) => ({ i, x: Math.exp(0.6 * random.normal()) })).map(({ i, x }) => ({
      a: i % 2,
      x,
      y: x * noise(random),
    }));
  const settings: [string, string[], (noise: Noise, random: Random) => Row[]][] = [
    [
      'Small cells 3 times as wide',
      ['a', 'b', 'a:b'],
      (noise, random) => cellsOf(sizes, (size) => (size < 20 ? 3 : 1), noise, random),
    ],
    ['Spread in proportion to `x`', ['a', 'x'], alongX],
    ['One spread', ['a', 'b', 'a:b'], (noise, random) => cellsOf(sizes, () => 1, noise, random)],
  ];
  const rows = settings.flatMap(([name, terms, draw]) =>
    ['normal', 't:3'].flatMap((tails) => {
      const kinds = ['acts', ...['paper', 'default'].flatMap((test) => terms.map((term) => `${term} ${test}`))];
      const judge = (random: Random): boolean[] => {
        const data = dataOf(draw(NOISES[tails], random));
        const safeguard = guardedTest(effects, data, KEYS).acting.at(-1)?.name;
        return [safeguard !== undefined, ...foundTerms(data), ...foundTerms(data, safeguard)];
      };
      const [acts, ...found] = rates(cell, `Spreads ${name} ${tails}`, kinds, judge, FEWER_SAMPLES);
      return terms.map((term, t) => [name, tails, `\`${term}\``, found[t], found[terms.length + t], acts]);
    }),
  );
  return markdownTable(['Rows', 'Noise', 'Term', 'Without the safeguard', 'Default', 'It acts'], rows);
}

/** A factor with no effect, in data that can make it seem to have one. */
function warnings(cell: Cell): string {
  const covariate =
    (shape: (x: number) => number) =>
    (random: Random): TestData =>
      dataOf(
        times(100, (i) => ({ a: i % 2, x: Math.exp(0.8 * random.normal() + (i % 2)) })).map((row) => ({
          ...row,
          y: shape(row.x) + 0.3 * random.normal(),
        })),
      );
  const plots =
    (spread: number) =>
    (random: Random): TestData =>
      dataOf(
        times(12, () => spread * random.normal()).flatMap((level, unit) =>
          times(10, () => ({ unit, a: unit % 2, y: level + random.normal() })),
        ),
        true,
      );
  const settings: [string, string, (random: Random) => TestData][] = [
    ['y = log x, and x is higher in one group', 'curved-covariate', covariate(Math.log)],
    ['y = x, and x is higher in one group', 'curved-covariate', covariate((x) => x)],
    ['12 plots of 10 rows, which differ by 1 SD', 'ignored-unit', plots(1)],
    ['12 plots that differ by 0.3 SD', 'ignored-unit', plots(0.3)],
    ['12 plots that do not differ', 'ignored-unit', plots(0)],
  ];
  const rows = settings.map(([name, code, draw]) => {
    const judge = (random: Random): boolean[] => {
      const { estimates, doubt, findings } = assessed(draw(random));
      const found = estimates.terms[0].pValue <= KEYS.alpha;
      return [found, found && !doubt, [doubt, ...findings].some((finding) => finding?.code === code)];
    };
    return [name, ...rates(cell, `Warning ${name}`, ['term', 'verdict', 'note'], judge, FEWER_SAMPLES / 2)];
  });
  return markdownTable(['Data', 'The term rejects', 'And is not `inconclusive`', 'The warning appears'], rows);
}

function coverage(cell: Cell): string {
  const independent =
    (size: number, wide = 1) =>
    (noise: Noise, random: Random): Row[] =>
      cellsOf(
        [
          [size, size, size],
          [size, size, size + 1],
        ],
        (own) => (own > size ? wide : 1),
        noise,
        random,
      );
  const settings: [string, (noise: Noise, random: Random) => Row[]][] = [
    ['2 × 3 cells of 5 rows', independent(5)],
    ['2 × 3 cells of 15 rows, one of them 3 times as wide', independent(15, 3)],
    ['Trial, 12 subjects', (noise, random) => trial(12, noise, random)],
    ['Split plots, 10 blocks', (noise, random) => splitPlots(10, noise, random)],
    ['Litters, 16', (noise, random) => litters(16, noise, random)],
  ];
  // No term has an effect, so an interval holds the truth when it holds zero.
  const holds = ([low, high]: number[]): boolean => low <= 0 && 0 <= high;
  const allHold = (name: string, items: EffectsEstimates['differences']): boolean =>
    items.every(({ factor, interval }) => factor !== name || holds(interval));
  const kinds = ['Differences of `a`', 'of `b`', '`a` at each `b`', "One group's slope"];
  const rows = settings.flatMap(([name, draw]) =>
    ['normal', 't:3'].map((tails) => {
      const judge = (random: Random): boolean[] => {
        const data = dataOf(draw(NOISES[tails], random).map((row) => ({ x: random.normal(), ...row })));
        const keys = { ...KEYS, terms: ['a', 'b', 'x', 'a:b', 'a:x'] };
        const safeguard = guardedTest(effects, data, keys).acting.at(-1)?.name;
        const { differences, simpleEffects, slopes } = estimatesOf(
          data,
          keys,
          analysisOf(data, keys, safeguard),
        ).fit.all();
        return [
          allHold('a', differences),
          allHold('b', differences),
          allHold('a', simpleEffects),
          holds(slopes[1].intervals[0]),
        ];
      };
      return [name, tails, ...rates(cell, `Coverage ${name} ${tails}`, kinds, judge, COVERAGE_SAMPLES)];
    }),
  );
  return markdownTable(['Layout', 'Noise', ...kinds], rows);
}

export function modelStudies(cell: Cell): string {
  return `## The clustered test

The table shows how often each term is found when it has no effect. The figures for 30 clusters come from ${count(FEWER_SAMPLES)} samples.

- **Trial.** Subjects in two arms \`a\` are seen at four visits \`b\`. Each has its own level and wanders from it. At each visit a tenth drop out, though three in each arm always stay.
- **Split plots.** Each block has a plot for each of three varieties \`a\`, split in two for \`b\`. A tenth of the rows are lost.
- **Litters.** Litters of 3 to 12 get one of two treatments \`a\`. The pups have a sex \`b\` and a covariate \`x\`.

${clusteredLevels(cell)}

With 12 subjects at 6 visits, \`repeated\` finds a change of 2 SD at the last visit in ${percentage(cell('Power of repeated', repeatedPower))}% of 200 samples.

## Unequal spreads

The table shows how often a term of \`effects\` is found when it has no effect, by its large-sample p-value, in ${count(FEWER_SAMPLES)} samples. The cells have 30, 10, 10 and 30 rows. The setting with a covariate has 80 rows.

${unequalSpreads(cell)}

## A curve or a unit that was ignored

The factor has no effect. The figures are from ${count(FEWER_SAMPLES / 2)} samples.

${warnings(cell)}

## Intervals

The table shows how often the 95% intervals of the default analysis hold the truth, in ${COVERAGE_SAMPLES} samples, which leaves a standard error of 0.9 points. Each model also has a covariate with a slope for each level of \`a\`. A family of differences counts only when all of its intervals do.

${coverage(cell)}`;
}
