/** Two columns that say the same are one. */
import { crossing } from '../../data/roles/patterns';
import { namesSetting, namesOutcome } from './hints';
import { areBalanced, liesIn, rowsPerLevel, type Partition } from './partition';

/** Two columns rise together in this many values only if one was computed from the other. */
const SURELY_COMPUTED = 10;
/** Bands of this many rows that meet within this share of their span were cut, and did not fall so by chance. */
const [ROWS_PER_BAND, BAND_GAP] = [10, 0.1];

/** Of two labels that part the rows alike, the one that says more: an id, a treatment, a true time, or words. */
export function withoutTwins(labels: Partition[]): Partition[] {
  const merit = ({ role, hint, serial, numeric, words }: Partition): number => {
    const named = hint !== undefined || role === 'time' || namesSetting(words);
    return (
      8 * Number(role === 'id') + 4 * Number(!serial && (named || !numeric)) + 2 * Number(named) + Number(!numeric)
    );
  };
  const best = labels.toSorted((a, b) => merit(b) - merit(a));
  const areTwins = (a: Partition, b: Partition): boolean =>
    a.count === b.count && crossing(a.levels, b.levels).cells === a.count && liesIn(a, b) && liesIn(b, a);
  return best
    .filter((label, at) => !best.slice(0, at).some((better) => areTwins(label, better)))
    .map((label): Partition => {
      const timed = labels.some((other) => other.role === 'time' && areTwins(label, other));
      return timed && label.role === 'label' && label.numeric ? { ...label, role: 'time' } : label;
    })
    .sort((a, b) => labels.findIndex(({ name }) => name === a.name) - labels.findIndex(({ name }) => name === b.name));
}

/** `copy` rises or falls with `source` in every row, as its logarithm or its rounding does. */
function isComputedFrom(copy: Partition, source: Partition): boolean {
  if (source.count < SURELY_COMPUTED || copy.count < 3 || !liesIn(source, copy)) return false;
  const copies = new Float64Array(source.count).fill(NaN);
  source.levels.codes.forEach((code, row) => {
    if (code >= 0 && copy.levels.codes[row] >= 0) copies[code] = copy.levels.values[copy.levels.codes[row]];
  });
  const ordered = Array.from(copies, (value, code) => [source.levels.values[code], value])
    .filter(([, value]) => !Number.isNaN(value))
    .sort(([a], [b]) => a - b);
  const signs = new Set(ordered.slice(1).map(([, value], at) => Math.sign(value - ordered[at][1])));
  return ordered.length >= SURELY_COMPUTED && !(signs.has(1) && signs.has(-1));
}

export function withoutCopies(numbers: Partition[]): Partition[] {
  // The original is the finer one, or the named outcome, or the one whose name is part of the other's, or the first.
  const merit = ({ words }: Partition): number =>
    Number(namesOutcome(words)) -
    2 * Number(numbers.some((other) => other.words !== words && other.words !== '' && words.includes(other.words)));
  const ordered = numbers.toSorted((a, b) => b.count - a.count || merit(b) - merit(a));
  const isBefore = (a: Partition, b: Partition): boolean => ordered.indexOf(a) < ordered.indexOf(b);
  return numbers.filter((number) => !numbers.some((other) => isBefore(other, number) && isComputedFrom(number, other)));
}

/** The levels of `factor` were made by cutting `number` into bands: each ends where the next begins. */
function isCutInto(number: Partition, factor: Partition): boolean {
  if (factor.hint === 'treatment' || factor.role !== 'label') return false;
  if (rowsPerLevel(factor) < ROWS_PER_BAND || !liesIn(number, factor)) return false;
  const bands = factor.levels.sizes.map(() => ({ low: Infinity, high: -Infinity }));
  number.levels.codes.forEach((code, row) => {
    const band = factor.levels.codes[row] < 0 ? undefined : bands[factor.levels.codes[row]];
    if (code < 0 || !band) return;
    band.low = Math.min(band.low, number.levels.values[code]);
    band.high = Math.max(band.high, number.levels.values[code]);
  });
  bands.sort((a, b) => a.low - b.low);
  // A huge effect parts the groups too, but leaves room between them.
  return bands.slice(1).every((band, at) => {
    const [gap, span] = [band.low - bands[at].high, band.high - bands[at].low];
    return gap > 0 && gap <= BAND_GAP * span;
  });
}

/** It says again what a factor says, so to test it would find that factor's effect for certain. */
export function restates(number: Partition, factor: Partition): boolean {
  return rowsPerLevel(factor) >= 3 && (liesIn(factor, number) || isCutInto(number, factor));
}

/** A flag such as "overweight" is an outcome in other words. Even bands were planned, and a lone label is all there is to compare. */
export function withoutBands(labels: Partition[], numbers: Partition[]): Partition[] {
  const kept = labels.filter((label) => areBalanced([label]) || !numbers.some((number) => isCutInto(number, label)));
  return kept.length > 0 ? kept : labels;
}
