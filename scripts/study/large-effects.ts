import { Session, textSource } from '../../src/analysis';
import type { AnalysisKeys, Result } from '../../src/analysis/types';
import { csvLines } from '../../src/common/csv';
import { InputError } from '../../src/common/input-error';
import { Random, streams } from '../../src/engine/numeric/random';
import { sum, times } from '../../src/engine/numeric/vector';
import { markdownTable } from '../markdown-table';
import { samplesFor, span, type Cell } from './measure';

export const EFFECTS = [0, 1, 2, 5, 20];
/** The largest effect, by which a test is judged, has more samples than the rest. */
export const [LARGEST_EFFECT_SAMPLES, LARGE_EFFECT_SAMPLES] = [50, 25];
/** In very few rows the least p-value lies just under the level, which few replicates would often miss. */
export const [TINY_SIZE, TINY_REPLICATES, LARGE_EFFECT_REPLICATES] = [8, 999, 199];

/** Their replicates are fresh draws, which set no least p-value. */
const REFITTED = ['sphericity', 'pca-direction', 'pca-share'];

type Row = Record<string, number | string>;

/** A study with Gaussian noise of SD 1, and an effect of any size. */
export interface PlainStudy {
  analysis: AnalysisKeys & { test: string };
  design: string;
  /** From the fewest rows, subjects or clusters that the test accepts. */
  sizes: number[];
  rows(n: number, effect: number, noise: () => number): Row[];
}

const names = (k: number, prefix = 'y'): string[] => times(k, (j) => `${prefix}${j + 1}`);

function measured(k: number, value: (j: number) => number, prefix?: string): Row {
  return Object.fromEntries(names(k, prefix).map((name, j) => [name, value(j)]));
}

function location(k: number, sizes: number[], moved = k): PlainStudy {
  return {
    analysis: { test: 'location', columns: names(k) },
    design: k === 1 ? '1 column' : `${k} columns, ${moved === k ? 'all' : moved} moved`,
    sizes,
    rows: (n, effect, noise) => times(n, () => measured(k, (j) => noise() + (j < moved ? effect : 0))),
  };
}

function groups(count: number, k: number, sizes: number[], moved = k): PlainStudy {
  return {
    analysis: { test: 'groups', columns: names(k), by: 'group' },
    design: `${count} groups, ${k === 1 ? '1 column' : `${k} columns, ${moved === k ? 'all' : moved} moved`}`,
    sizes,
    rows: (n, effect, noise) =>
      times(n, (i) => ({
        group: 'ABC'[i % count],
        ...measured(k, (j) => noise() + (i % count === 0 && j < moved ? effect : 0)),
      })),
  };
}

/** The first column's SD is `spread` times that of the others. */
function stretched(k: number, spread: (effect: number) => number): PlainStudy['rows'] {
  return (n, effect, noise) => times(n, () => measured(k, (j) => noise() * (j === 0 ? spread(effect) : 1)));
}

function sphericity(k: number, sizes: number[]): PlainStudy {
  const analysis = { test: 'sphericity', columns: names(k) };
  return { analysis, design: `${k} columns, one wider`, sizes, rows: stretched(k, (effect) => 1 + effect) };
}

function direction(k: number, sizes: number[]): PlainStudy {
  const analysis = { test: 'pca-direction', columns: names(k) };
  return { analysis, design: `${k} columns, one wider`, sizes, rows: stretched(k, (effect) => 1 + effect) };
}

function share(k: number, sizes: number[]): PlainStudy {
  // With no effect, the first column holds just the 80% that is tested.
  const rows = stretched(k, (effect) => 2 * Math.sqrt(k - 1) * (1 + effect));
  return { analysis: { test: 'pca-share', columns: names(k) }, design: `${k} columns, one wider`, sizes, rows };
}

function independence(k: number, sizes: number[]): PlainStudy {
  return {
    analysis: { test: 'independence', columns: names(k), against: names(k, 'x') },
    design: k === 1 ? '2 columns' : `2 sets of ${k}, one pair related`,
    sizes,
    rows: (n, effect, noise) =>
      times(n, () => {
        const x = times(k, noise);
        return { ...measured(k, (j) => x[j], 'x'), ...measured(k, (j) => noise() + (j === 0 ? effect * x[0] : 0)) };
      }),
  };
}

function series(k: number, sizes: number[]): PlainStudy {
  return {
    analysis: { test: 'varma', columns: names(k) },
    design: k === 1 ? '1 series that swings to and fro' : `${k} series, one follows another`,
    sizes,
    rows: (n, effect, noise) => {
      const weight = k === 1 ? -effect / Math.hypot(1, effect) : effect;
      let last = noise() * (k === 1 ? Math.hypot(1, effect) : 1);
      return times(n, () => {
        const values = times(k, (j) => noise() + (j === k - 1 ? weight * last : 0));
        last = values[0];
        return measured(k, (j) => values[j]);
      });
    },
  };
}

function factors(k: number, sizes: number[]): PlainStudy {
  return {
    analysis: { test: 'effects', columns: names(k), factors: ['a', 'b'] },
    design: `2 × 2 factors, ${k === 1 ? '1 column' : `${k} columns`}, one factor acts`,
    sizes,
    rows: (n, effect, noise) =>
      times(n, (i) => ({ a: 'PQ'[i % 2], b: 'RS'[(i >> 1) % 2], ...measured(k, () => noise() + effect * (i % 2)) })),
  };
}

function slope(sizes: number[]): PlainStudy {
  return {
    analysis: { test: 'effects', columns: ['y'], factors: [], covariates: ['x'] },
    design: '1 covariate',
    sizes,
    rows: (n, effect, noise) => times(n, noise).map((x) => ({ x, y: effect * x + noise() })),
  };
}

function visits(occasions: number, arms: number, sizes: number[]): PlainStudy {
  return {
    analysis: { test: 'repeated', columns: ['y'], subject: 'subject', within: 'visit', ...(arms > 1 && { by: 'arm' }) },
    design: `${occasions} visits, ${arms > 1 ? 'one of 2 arms rises' : 'a steady rise'}`,
    sizes,
    rows: (n, effect, noise) =>
      times(n, noise).flatMap((level, i) =>
        times(occasions, (visit) => ({
          subject: `S${i + 1}`,
          arm: 'AB'[i % arms],
          visit,
          y: level + noise() + (i % arms === 0 ? (effect * visit) / (occasions - 1) : 0),
        })),
      ),
  };
}

export const plainStudies: PlainStudy[] = [
  location(1, [3, 5, 6, 10]),
  location(2, [3, 6, 8, 12]),
  location(5, [6, 8, 12], 1),
  location(12, [6, 10, 14, 20]),
  groups(2, 1, [4, 6, 8, 12]),
  groups(3, 2, [6, 9, 15]),
  groups(2, 5, [8, 10, 16], 1),
  groups(2, 20, [8, 12, 24, 30]),
  factors(1, [6, 8, 12, 20]),
  factors(3, [8, 12, 20]),
  slope([4, 5, 6, 10]),
  visits(3, 1, [4, 6, 8, 12]),
  visits(6, 1, [4, 6, 8, 12]),
  visits(4, 2, [6, 8, 12]),
  independence(1, [4, 5, 6, 10]),
  independence(3, [8, 10, 15, 25]),
  sphericity(2, [4, 6, 8, 15]),
  sphericity(5, [6, 8, 12, 25]),
  direction(2, [4, 6, 10, 20]),
  direction(5, [8, 10, 15, 30]),
  share(2, [4, 6, 10, 20]),
  share(5, [8, 10, 15, 30]),
  series(1, [5, 8, 12, 25]),
  series(3, [12, 16, 25, 40]),
];

/** The default analysis of one sample. Every effect gets the same noise. Undefined where the data are refused. */
export async function resultOn(
  { analysis, rows }: PlainStudy,
  n: number,
  effect: number,
  index: number,
): Promise<Result | undefined> {
  const random = new Random(n, streams.population, index);
  const drawn = rows(n, effect, () => random.normal());
  const source = textSource('study.csv', csvLines([Object.keys(drawn[0]), ...drawn.map(Object.values)]));
  try {
    const keys = {
      ...analysis,
      replicates: n <= TINY_SIZE && !REFITTED.includes(analysis.test) ? TINY_REPLICATES : LARGE_EFFECT_REPLICATES,
      seed: index + 1,
    };
    return (await new Session().run(keys, source, { threads: 1 })).result;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The verdict on each of the first samples. */
export async function verdictsOn(
  study: PlainStudy,
  n: number,
  effect: number,
  samples: number,
): Promise<(Result['verdict'] | undefined)[]> {
  const verdicts: (Result['verdict'] | undefined)[] = [];
  for (let index = 0; index < samples; index++) verdicts.push((await resultOn(study, n, effect, index))?.verdict);
  return verdicts;
}

/** The shares of the verdicts in one study at one size. */
interface Outcomes {
  n: number;
  /** For each of `EFFECTS`. */
  rejected: number[];
  /** "No evidence" at the largest effect. */
  missed: number;
}

const LARGEST = EFFECTS[EFFECTS.length - 1];
const [SHOWN_EFFECTS, GOOD_POWER] = [[2, 5, LARGEST], 0.9];

function outcomesOf(cell: Cell, study: PlainStudy, n: number): Outcomes {
  const verdicts = new Map<number, ReturnType<typeof verdictsOn>>();
  const shareOf = async (effect: number, verdict: Result['verdict']): Promise<number> => {
    const given =
      verdicts.get(effect) ??
      verdictsOn(study, n, effect, samplesFor(effect === LARGEST ? LARGEST_EFFECT_SAMPLES : LARGE_EFFECT_SAMPLES));
    verdicts.set(effect, given);
    return (await given).filter((each) => each === verdict).length / (await given).length;
  };
  const rate = (effect: number, verdict: Result['verdict']): number =>
    cell(`${study.analysis.test}, ${study.design}, n = ${n}, ${effect} SD, ${verdict}`, () => shareOf(effect, verdict));
  return { n, rejected: EFFECTS.map((effect) => rate(effect, 'reject')), missed: rate(LARGEST, 'no-evidence') };
}

/** The size from which every size tried has good power against that effect. */
function rowsNeeded(sizes: Outcomes[], effect: number): string {
  const weak = sizes.filter(({ rejected }) => rejected[EFFECTS.indexOf(effect)] < GOOD_POWER).map(({ n }) => n);
  const enough = sizes.find(({ n }) => n > Math.max(...weak));
  return enough ? String(enough.n) : `>${Math.max(...weak)}`;
}

/** The most by which the power at some effect lies below that at a smaller one. */
function greatestFall({ rejected: [, ...powers] }: Outcomes): number {
  return Math.max(...powers.map((power, i) => power - Math.min(...powers.slice(i))));
}

export function largeEffects(cell: Cell): string {
  const studies = plainStudies.map((study) => ({
    test: study.analysis.test,
    design: study.design,
    sizes: study.sizes.map((n) => outcomesOf(cell, study, n)),
  }));
  const all = studies.flatMap(({ sizes }) => sizes);
  const levels = [...new Set(studies.map(({ test }) => test))].map((id) => {
    const own = studies.filter(({ test }) => test === id).flatMap(({ sizes }) => sizes);
    return sum(own.map(({ rejected }) => rejected[0])) / own.length;
  });
  const worst = (of: (outcomes: Outcomes) => number): string => (100 * Math.max(...all.map(of))).toFixed(0);
  const rows = studies.map(({ test, design, sizes }) => [
    `\`${test}\``,
    design,
    ...SHOWN_EFFECTS.map((effect) => rowsNeeded(sizes, effect)),
  ]);
  return `In all ${all.length} cases, an effect of ${LARGEST} SD gets "no evidence" in at most ${worst(({ missed }) => missed)}% of the samples. As the effect grows, the power never falls by more than ${worst(greatestFall)} points. With no effect, the tests reject ${span(levels)}% of their samples, which include sizes too small to reject at all.

The table gives the fewest rows, of the three or four sizes tried, from which an effect is found at least ${100 * GOOD_POWER}% of the time. For \`repeated\` it counts subjects.

${markdownTable(['Test', 'Design', ...SHOWN_EFFECTS.map((effect) => `${effect} SD`)], rows)}`;
}
