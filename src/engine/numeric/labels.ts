// Passes over the codes of labels. A loop runs slowly until V8 has compiled it, so these few serve every stage.

import type { Labels } from './sample';
import { times } from './vector';

/** Past this many possible combinations for each row, a map finds those that occur with less memory than a table. */
const SPARSEST_TABLE = 16;

/** `values` at each of the indices. An index of -1 gives -1. `out` may be the indices themselves. */
export function lookedUp(
  values: Int32Array,
  indices: Int32Array,
  out: Int32Array = new Int32Array(indices.length),
): Int32Array {
  for (let i = 0; i < indices.length; i++) out[i] = indices[i] < 0 ? -1 : values[indices[i]];
  return out;
}

/** The rows that have each of `count` codes. A code of -1 is none. */
export function sizesOf(codes: Int32Array, count: number): Int32Array {
  const sizes = new Int32Array(count);
  for (let i = 0; i < codes.length; i++) if (codes[i] >= 0) sizes[codes[i]]++;
  return sizes;
}

export function groupSizes({ names, codes }: Labels): number[] {
  return Array.from(sizesOf(codes, names.length));
}

/** The rows sorted by their codes. Those of code c are `order[starts[c]]` up to `order[starts[c + 1]]`, ascending. */
export function sortedByCode(codes: Int32Array, count: number): { order: Int32Array; starts: Int32Array } {
  const starts = new Int32Array(count + 1);
  starts.set(sizesOf(codes, count), 1);
  for (let c = 0; c < count; c++) starts[c + 1] += starts[c];
  return { order: dealtOut(codes, starts.slice()), starts };
}

function dealtOut(codes: Int32Array, next: Int32Array): Int32Array {
  const order = new Int32Array(codes.length);
  for (let i = 0; i < codes.length; i++) order[next[codes[i]]++] = i;
  return order;
}

/** Where each index stands in an order of them all. */
export function placesIn(order: Int32Array): Int32Array {
  const places = new Int32Array(order.length);
  for (let at = 0; at < order.length; at++) places[order[at]] = at;
  return places;
}

/** The indices of each group's rows. */
export function membersOf({ names, codes }: Labels): Int32Array[] {
  const { order, starts } = sortedByCode(codes, names.length);
  return times(names.length, (code) => order.subarray(starts[code], starts[code + 1]));
}

/** Levels that are numbered from 0 as they first appear. */
export interface Numbering {
  /** The level of each row, or -1. */
  codes: Int32Array;
  /** The first row of each level. */
  firsts: number[];
}

/** Numbers anew, in place, those of `count` codes that occur. */
export function renumbered(codes: Int32Array, count: number): Numbering {
  const [levels, numbering] = [new Int32Array(count).fill(-1), { codes, firsts: [] as number[] }];
  for (let i = 0; i < codes.length; i++) {
    if (codes[i] < 0) continue;
    if (levels[codes[i]] < 0) levels[codes[i]] = numbering.firsts.push(i) - 1;
    codes[i] = levels[codes[i]];
  }
  return numbering;
}

/** A level for each different number. NaN has none. */
export function numbered(numbers: Float64Array): Numbering {
  const [levels, codes] = [new Map<number, number>(), new Int32Array(numbers.length)];
  const numbering = { codes, firsts: [] as number[] };
  for (let i = 0; i < numbers.length; i++) {
    let level = Number.isNaN(numbers[i]) ? -1 : levels.get(numbers[i]);
    if (level === undefined) levels.set(numbers[i], (level = numbering.firsts.push(i) - 1));
    codes[i] = level;
  }
  return numbering;
}

/** The combinations of some labels that occur in n rows. A row that lacks one of the labels has none. */
export function combinationsOf(parts: readonly Pick<Labels, 'names' | 'codes'>[], n: number): Numbering {
  let numbering: Numbering = { codes: new Int32Array(n), firsts: [0] };
  for (const { names, codes } of parts) {
    const count = numbering.firsts.length * names.length;
    numbering =
      count <= SPARSEST_TABLE * n
        ? renumbered(paired(numbering.codes, codes, names.length), count)
        : numbered(
            Float64Array.from(numbering.codes, (outer, i) =>
              outer < 0 || codes[i] < 0 ? NaN : outer * names.length + codes[i],
            ),
          );
  }
  return numbering;
}

/** In place of `outer`. */
function paired(outer: Int32Array, inner: Int32Array, width: number): Int32Array {
  for (let i = 0; i < outer.length; i++) outer[i] = outer[i] < 0 || inner[i] < 0 ? -1 : outer[i] * width + inner[i];
  return outer;
}

/** The combinations of some labels that occur, in order of first appearance. */
export function combinedLabels(parts: readonly Labels[]): Labels & { columns: string[] } {
  const { column, names, codes } = parts.length > 1 ? namedCombinations(parts) : parts[0];
  return { column, columns: parts.map((part) => part.column), names, codes };
}

/** The same in the order of the factors' levels. The first factor changes slowest. */
export function crossed(factors: readonly Labels[]): Labels {
  if (factors.length === 1) return factors[0];
  const { firsts, ...cells } = namedCombinations(factors);
  const placeOf = (row: number): number =>
    factors.reduce((place, { names, codes }) => place * names.length + codes[row], 0);
  return reordered(cells, firsts.map(placeOf));
}

function namedCombinations(parts: readonly Labels[]): Labels & Numbering {
  const { codes, firsts } = combinationsOf(parts, parts[0].codes.length);
  const names = firsts.map((row) => parts.map((part) => part.names[part.codes[row]]).join(', '));
  return { column: parts.map(({ column }) => column).join(' and '), names, codes, firsts };
}

/** The same labels, in ascending order of a number for each. */
export function reordered<Each extends Labels>(labels: Each, places: readonly number[]): Each {
  const { names, codes } = labels;
  const order = [...names.keys()].sort((a, b) => places[a] - places[b]);
  if (order.every((code, rank) => code === rank)) return labels;
  const ranks = placesIn(Int32Array.from(order));
  return { ...labels, names: order.map((code) => names[code]), codes: lookedUp(ranks, codes) };
}
