import { capitalised, count, listed, quoted } from '../../common/words';
import { strongestIndices } from '../../engine/inference/comparisons/method';
import type { Bounds, TestedEstimate } from '../../engine/tests/shared/values';
import type { EstimateTable } from './figure';
import { intervalCells, levelOf, MOST_TABLE_ROWS, pValueCell, withInterval } from './wording';

// Every difference and change is worded from its higher side, with no minus sign, so that none can be read backwards.

export interface Sized {
  estimate: number;
  interval: Bounds;
}

/** After logarithms, a difference is told as a ratio. */
export interface Scale {
  alpha: number;
  transform?: string;
  contrasts?: boolean;
}

const BARE_CODE = /^(\W?[\d.,]+|\w|yes|no|true|false)$/i;

/** A level as a table names it. A bare code such as 3 needs its column beside it. */
export function levelLabel(column: string, level: string): string {
  // "column 10 4" would read as one number.
  return BARE_CODE.test(level) ? `${column}${/\d$/.test(column) ? ' =' : ''} ${level}` : level;
}

/** A level as a sentence names it. */
export function levelName(column: string, level: string): string {
  return BARE_CODE.test(level) ? levelLabel(column, level) : quoted(level);
}

export function isLogged({ transform, contrasts }: Scale): boolean {
  return transform === 'log' && !contrasts;
}

export function negated({ estimate, interval: [low, high] }: Sized): Sized {
  return { estimate: -estimate, interval: [high === null ? null : -high, low === null ? null : -low] };
}

export function asRatio({ estimate, interval: [low, high] }: Sized): Sized {
  return {
    estimate: Math.exp(estimate),
    interval: [low === null ? null : Math.exp(low), high === null ? null : Math.exp(high)],
  };
}

/** The size of a difference with its interval, whatever its sign. `between` stands before the interval. */
function sizeInWords(sized: Sized, scale: Scale, between = ''): string {
  const upward = sized.estimate < 0 ? negated(sized) : sized;
  const { estimate, interval } = isLogged(scale) ? asRatio(upward) : upward;
  return withInterval(estimate, interval, scale.alpha, between);
}

/** For `first` less `second`: `is higher for A than for B by 4.1 (…)`, or `is 22 times as high for A as for B (…)`. */
export function higherInWords(sized: Sized, [first, second]: [string, string], scale: Scale): string {
  const [high, low] = sized.estimate < 0 ? [second, first] : [first, second];
  return isLogged(scale)
    ? `is ${sizeInWords(sized, scale, ` times as high for ${high} as for ${low}`)}`
    : `is higher for ${high} than for ${low} by ${sizeInWords(sized, scale)}`;
}

/** `rises by 8.2 (…)`, or `falls by a factor of 1.4 (…)`. */
export function changeInWords(sized: Sized, scale: Scale): string {
  return `${sized.estimate < 0 ? 'falls' : 'rises'} by ${isLogged(scale) ? 'a factor of ' : ''}${sizeInWords(sized, scale)}`;
}

/** A group that moves against the other by less than this share of the other's change is as good as level. */
const SLIGHT = 1 / 3;

/**
 * For the change in `first` less that in `second`, whose own changes are `typical`: `falls by 6.9 more for A than for
 * B (…)`. It takes the direction of the group that moves further.
 */
export function changeGapInWords(
  sized: Sized & { typical: [number, number] },
  names: [first: string, second: string],
  scale: Scale,
): string {
  const upper = sized.estimate < 0 ? 1 : 0;
  const [rise, fall] = [sized.typical[upper], -sized.typical[1 - upper]];
  const [high, low] = [names[upper], names[1 - upper]];
  const size = sizeInWords(sized, scale);
  if (Math.min(rise, fall) > SLIGHT * Math.max(rise, fall))
    return `rises for ${high} and falls for ${low}, which parts them by ${isLogged(scale) ? 'a factor of ' : ''}${size}`;
  const [moves, who] =
    rise >= fall ? ['rises', `for ${high} than for ${low}`] : ['falls', `for ${low} than for ${high}`];
  return isLogged(scale)
    ? `${moves} more ${who}, by a factor of ${size}`
    : `${moves} by ${sizeInWords(sized, scale, ` more ${who}`)}`;
}

/** Which of `tested` pairs of groups or occasions differ, in a sentence. The pairs are of names. */
export function differingInWords(differing: [string, string][], tested: number, noun: string): string {
  const shared = differing[0]?.find((name) => differing.every((pair) => pair.includes(name)));
  if (differing.length === 0) return `No one pair of ${noun} shows it alone.`;
  if (shared !== undefined) {
    const others = differing.map(([a, b]) => (a === shared ? b : a));
    return `${capitalised(shared)} differs from ${listed(others, 'and', 5)}.`;
  }
  if (differing.length === tested) return `All ${count(tested)} pairs of ${noun} differ.`;
  if (differing.length > 3) return `Of the ${count(tested)} pairs of ${noun}, ${count(differing.length)} differ.`;
  const [[a, b], ...rest] = differing;
  return `${capitalised(a)} differs from ${b}, and so does ${listed(rest.map(([c, d]) => `${c} from ${d}`))}.`;
}

/** The title and the last columns of a table of `rows` comparisons. After logarithms it holds ratios. */
export function comparisonHead(
  subject: string,
  rows: number,
  scale: Scale,
  several = rows > 1,
): { title: string; head: string[] } {
  const part = rows > MOST_TABLE_ROWS ? ` (the ${MOST_TABLE_ROWS} clearest of ${count(rows)})` : '';
  return {
    title: `${subject}${isLogged(scale) ? ' as ratios' : ''}, with ${levelOf(scale.alpha)} intervals${several ? ' that hold all at once' : ''}${part}`,
    head: [isLogged(scale) ? 'Ratio' : 'Estimate', 'Low', 'High', several ? 'Adjusted p' : 'p'],
  };
}

export function comparisonCells(compared: TestedEstimate, floor: number, scale: Scale): EstimateTable['rows'][number] {
  const { estimate, interval } = isLogged(scale) ? asRatio(compared) : compared;
  return [estimate, ...intervalCells(interval), pValueCell(compared.pValue, floor)];
}

/** `A − B`, or `A / B` where the table holds ratios. */
export function pairLabel(first: string, second: string, scale: Scale): string {
  return `${first} ${isLogged(scale) ? '/' : '−'} ${second}`;
}

/** The comparisons that a table has room for: the clearest, where some must be left out. */
export function tabled<Item extends { z: number }>(items: Item[], most = MOST_TABLE_ROWS): Item[] {
  return strongestIndices(
    items.map(({ z }) => Math.abs(z)),
    most,
  )
    .sort((a, b) => a - b)
    .map((at) => items[at]);
}
