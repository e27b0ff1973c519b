import { labelsOfCells } from '../../../table/rows/kinds';
import type { Column } from '../../../table/table';
import { folded } from '../cells';
import { placesByWords } from './meaning';
import type { ColumnProfile, WordCodes } from './profile';

/**
 * Answer scales in words, from low to high. The spellings of one step are joined by "/". A step with "?" counts only
 * in a file that uses it, so that the codes of a shorter form of the scale have no gaps.
 */
const SCALES = [
  'strongly disagree/disagree strongly/completely disagree/totally disagree,disagree?,somewhat disagree/slightly disagree/disagree a little/tend to disagree?,neutral/neither agree nor disagree/neither disagree nor agree/neither/undecided?,somewhat agree/slightly agree/agree a little/tend to agree?,agree?,strongly agree/agree strongly/completely agree/totally agree',
  ...[
    ['dissatisfied/unsatisfied', 'satisfied'],
    ['unlikely', 'likely'],
    ['unimportant', 'important'],
    ['unhappy', 'happy'],
    ['uncomfortable', 'comfortable'],
    ['negative', 'positive'],
    ['difficult/hard', 'easy'],
  ].map(([low, high]) => {
    const [lows, highs] = [low.split('/'), high.split('/')];
    const graded = (words: string[], ...grades: string[]): string =>
      grades.flatMap((grade) => words.map((word) => `${grade} ${word}`.trim())).join('/');
    const side = (words: string[]): string[] =>
      [['extremely', 'completely'], ['very'], [''], ['somewhat', 'slightly', 'fairly']].map(
        (grades) => `${graded(words, ...grades)}?`,
      );
    const middle = `neutral/neither/neither ${highs[0]} nor ${lows[0]}/neither ${lows[0]} nor ${highs[0]}?`;
    return [...side(lows), middle, ...side(highs).reverse()].join();
  }),
  'never,almost never/very rarely?,rarely/seldom?,occasionally?,sometimes,about half the time?,often/frequently?,fairly often?,very often/very frequently?,usually/most of the time?,almost always?,always',
  'never,less than monthly/yearly?,monthly,weekly,almost daily?,daily',
  'not at all,several days,more than half the days,nearly every day',
  'none of the time,a little of the time,some of the time,a good bit of the time?,most of the time,all of the time',
  'not at all,very little?,a little/a little bit/slightly,somewhat?,moderately?,quite a bit/quite a lot?,a lot?,very/very much?,extremely/a great deal?',
  ...['important', 'likely', 'useful', 'confident', 'satisfied', 'concerned'].map(
    (word) =>
      `not at all ${word}/not ${word} at all/not ${word},not very ${word}?,slightly ${word}?,somewhat ${word}?,moderately ${word}/fairly ${word}?,${word}?,very ${word},extremely ${word}`,
  ),
  'terrible?,very poor/very bad?,poor/bad,below average?,fair?,average/acceptable/ok/okay?,above average?,good,very good?,excellent',
  'none/absent/no pain,very mild/minimal?,mild/slight,moderate,moderately severe?,severe,very severe?',
  'very much worse?,much worse,worse?,slightly worse/somewhat worse/a little worse/minimally worse?,no change/the same/about the same/same/unchanged,slightly better/somewhat better/a little better/minimally improved?,better/improved?,much better/much improved,very much better/very much improved?',
].map((scale) =>
  scale.split(',').map((step) => ({ words: step.replace('?', '').split('/'), isOptional: step.endsWith('?') })),
);

const NO_ANSWER =
  /^(do ?n[o'’]?t know|not sure|unsure|no opinion|no answer|not applicable|n\/a|prefer not to (say|answer)|refused|unknown)$/;
/** Two answers alone, such as "good" and "bad", name groups. */
const [LEAST_STEPS, MOST_STEPS] = [3, 11];

/** An answer without its case, or a number in front or behind, as in "4 - Agree". */
const answerIn = (label: string): string =>
  folded(label)
    .replace(/^\d+\s*[-–=.:)]?\s*|\s*\(\d+\)$/g, '')
    .replace(/[_-]/g, ' ');

export const isNoAnswer = (label: string): boolean => NO_ANSWER.test(answerIn(label));

export function labelsIn(column: Column): string[] {
  return [...new Set(labelsOfCells(column))].filter((label) => label !== undefined);
}

/**
 * For each label its step on a scale, or NaN for no answer; undefined if the column is not on that scale. A few cells
 * of other words, such as slips of the finger, have the step −1. They must not hide the column.
 */
function stepsOn(scale: (typeof SCALES)[number], labels: string[], { levels }: ColumnProfile): number[] | undefined {
  const steps = labels
    .map(answerIn)
    .map((answer) => (NO_ANSWER.test(answer) ? NaN : scale.findIndex(({ words }) => words.includes(answer))));
  const known = new Set(steps.filter((step) => step >= 0)).size;
  if (!steps.includes(-1)) return known > 0 ? steps : undefined;
  if (known < LEAST_STEPS) return undefined;
  const { names, sizes, filled } = levels();
  const strays = sizes.filter((_, level) => steps[labels.indexOf(names[level])] === -1);
  const areSlips =
    strays.every((size) => size <= Math.max(1, filled / 100)) && strays.length <= Math.max(1, filled / 20);
  return areSlips ? steps : undefined;
}

/** The numbers that a file stores for the labels of a column, or their places if it declares them to be in order. */
export function declaredCoding({ declared }: Column): WordCodes | undefined {
  const { levels, codes, ordered } = declared ?? {};
  return levels && (codes || ordered) ? new Map(levels.map((level, at) => [level, codes?.[at] ?? at + 1])) : undefined;
}

/** The codings of the columns whose words are an answer scale. Those that share a scale share its numbers. */
export function scaleCodings(profiles: readonly ColumnProfile[]): Map<Column, WordCodes> {
  const codings = new Map<Column, WordCodes>();
  const worded = profiles
    .filter(({ column: { kind, complete, cells } }) => kind === 'text' && complete && cells.length <= 4 * MOST_STEPS)
    .map((profile) => ({ profile, column: profile.column, labels: labelsIn(profile.column) }));
  for (const scale of SCALES) {
    const members = worded.flatMap(({ profile, column, labels }) => {
      const steps = codings.has(column) ? undefined : stepsOn(scale, labels, profile);
      // The words of one scale may also lie on another, but for one step. It is then no slip.
      if (steps?.includes(-1) && SCALES.some((other) => stepsOn(other, labels, profile)?.includes(-1) === false))
        return [];
      return steps ? [{ column, labels, steps }] : [];
    });
    const used = new Set(members.flatMap(({ steps }) => steps).filter((step) => step >= 0));
    if (used.size < LEAST_STEPS) continue;
    const counted = [...scale.keys()].filter((step) => used.has(step) || !scale[step].isOptional);
    for (const { column, labels, steps } of members) {
      const written = labels.map((label) => Number(/^\d+|(?<=\()\d+(?=\)$)/.exec(label)?.[0]));
      const stored = column.declared?.codes && declaredCoding(column);
      const codeOf = (at: number): number =>
        stored?.get(labels[at]) ?? (written.every(Number.isFinite) ? written[at] : counted.indexOf(steps[at]) + 1);
      codings.set(
        column,
        new Map(
          labels.flatMap((label, at) =>
            steps[at] === -1 ? [] : [[label, Number.isNaN(steps[at]) ? NaN : codeOf(at)]],
          ),
        ),
      );
    }
  }
  for (const { column, labels } of worded) {
    const declared = column.declared?.ordered && declaredCoding(column);
    if (declared && !codings.has(column) && labels.length >= LEAST_STEPS && labels.length <= MOST_STEPS)
      codings.set(column, declared);
  }
  return codings;
}

/** A number for each of a column's labels that orders them as the file declares or their words imply, if either does. */
export function impliedPlaces(
  { declared }: Column,
  coding: WordCodes | undefined,
  labels: string[],
): number[] | undefined {
  const { levels, ordered } = declared ?? {};
  const stated = levels && labels.map((label) => levels.indexOf(label));
  // R sorts the levels of a factor by the alphabet unless it is told otherwise, and the words say more than that.
  const isAlphabetical = levels?.every((level, at) => at === 0 || level.localeCompare(levels[at - 1], 'en') >= 0);
  if (stated && (ordered || !isAlphabetical)) return stated;
  const rated = coding && labels.map((label) => coding.get(label) ?? NaN);
  return rated?.map((code) => (Number.isNaN(code) ? Number.MAX_VALUE : code)) ?? placesByWords(labels) ?? stated;
}
