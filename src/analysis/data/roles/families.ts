import { median, typicalDeviation } from '../../../engine/numeric/quantiles';
import type { Labels } from '../../../engine/numeric/sample';
import { inOrderOfMeaning, numbersInLabels, placesByWords } from './meaning';
import type { ColumnProfile } from './profile';

const STAGE = /(^| )(before|after|pre|post|baseline|follow ?up|initial|final|vorher|nachher)(?=test| |\d|$)/g;
const TIMED =
  /(^| )(t|time|visit|wave|session|day|week|wk|month|year|hour|min|trial) ?\d|\d ?(h|hrs?|min|d|days?|wks?|weeks?|months?)( |$)/;

/** A header without what tells it from its siblings: "Q1" and "Q2", or "BP before" and "BP after", share a stem. */
export function stemOf({ words }: ColumnProfile): string | undefined {
  const stem = words.replace(STAGE, ' ').replace(/\d+/g, ' ').replace(/\s+/g, ' ').trim();
  return stem === words ? undefined : stem;
}

/** Whether the header says when the value was taken. */
export function namesStage({ words, column }: ColumnProfile): boolean {
  const isRange = /^\d{1,3} ?- ?\d{1,3}$/.test(column.header);
  return words.search(STAGE) >= 0 || TIMED.test(words) || (/^[\d ]+$/.test(words) && !isRange);
}

/** The sets of two or more columns with one stem. */
export function familiesOf<Each extends ColumnProfile>(profiles: readonly Each[]): Each[][] {
  const families = new Map<string, Each[]>();
  for (const profile of profiles) {
    const stem = stemOf(profile);
    if (stem !== undefined && !families.get(stem)?.push(profile)) families.set(stem, [profile]);
  }
  return [...families.values()].filter((family) => family.length > 1);
}

export function shareStem(profiles: readonly ColumnProfile[]): boolean {
  return familiesOf(profiles).at(0)?.length === profiles.length;
}

function scalesOf(profiles: readonly ColumnProfile[]): { center: number; spread: number }[] {
  return profiles
    .map((profile) => profile.numbers().filter(Number.isFinite))
    .filter((numbers) => numbers.length > 0)
    .map((numbers) => ({ center: median(numbers.slice()), numbers }))
    .map(({ center, numbers }) => ({ center, spread: typicalDeviation(numbers, center) }))
    .sort((a, b) => a.center - b.center);
}

/** Whether all the columns have like spreads, and centres no more than a few of those apart. */
export function areAlike(profiles: readonly ColumnProfile[]): boolean {
  const scales = scalesOf(profiles);
  // The values of a file that could not be read are unknown.
  if (scales.length === 0) return false;
  const spreads = scales.map(({ spread }) => spread).filter((spread) => spread > 0);
  const widest = Math.max(...spreads);
  return widest <= 2.5 * Math.min(...spreads) && scales[scales.length - 1].center - scales[0].center <= 4 * widest;
}

/** Whether the columns could be in one unit: in order of size, each has about the centre and spread of the last. */
export function shareScale(profiles: readonly ColumnProfile[]): boolean {
  const scales = scalesOf(profiles);
  return scales.slice(1).every(({ center, spread }, i) => {
    const last = scales[i];
    const [narrow, wide] = [Math.min(spread, last.spread), Math.max(spread, last.spread)];
    const near = center - last.center <= 6 * wide || center <= 1.5 * last.center;
    return near && (narrow === 0 || wide <= 6 * narrow);
  });
}

/** The factors that the names of the columns cross in full, each with a code for each column; undefined unless there are several. */
export function crossedHeaders(profiles: readonly ColumnProfile[]): Omit<Labels, 'column'>[] | undefined {
  const split = profiles.map(({ column }) =>
    column.name.split(/[\s_:-]+|(?<!\d)\.|\.(?!\d)|(?<=\p{Ll})(?=\p{Lu})|(?<=\p{L}{2})(?=\d)/u).filter(Boolean),
  );
  if (split.length < 4 || split.some(({ length }) => length !== split[0].length)) return undefined;
  const factors = split[0]
    .map((_, at) => {
      const names = inOrderOfMeaning([...new Set(split.map((parts) => parts[at]))], (name) => name);
      return { names, codes: Int32Array.from(split, (parts) => names.indexOf(parts[at])) };
    })
    .filter(({ names }) => names.length > 1);
  const cells = factors.reduce((product, { names }) => product * names.length, 1);
  return factors.length > 1 && cells === profiles.length && new Set(split.map(String)).size === cells
    ? factors
    : undefined;
}

/** Names for such factors: one whose levels have an order is an occasion, and another is a condition. */
export function headerFactorsNamed(factors: Omit<Labels, 'column'>[]): string[] {
  const names = factors.map(({ names }) =>
    (numbersInLabels(names) ?? placesByWords(names)) ? 'occasion' : 'condition',
  );
  return names.map((name, at) => (names.indexOf(name) === names.lastIndexOf(name) ? name : `${name} ${at + 1}`));
}
