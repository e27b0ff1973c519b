import { roughFrame } from '../../estimators/shape';
import { combinationsOf, placesIn, sortedByCode } from '../../numeric/labels';
import { emptySample, pickRows, sliceRows, spacedIndices, type Labels, type Sample } from '../../numeric/sample';
import { featureAt, type Feature } from './covariates';

/** The rows sorted by cell, a cell being one level of every factor. Within a cell the design is only its features. */
export interface Cells {
  /** Each row holds q features, and then k responses less `origin`. */
  rows: Sample;
  q: number;
  k: number;
  /** Cell c has the rows from `starts[c]` up to `starts[c + 1]`. */
  starts: Int32Array;
  /** For each cell, its level of each factor. */
  levels: number[][];
  origin: number[];
  /** Roughly the spread of each response. */
  scales: number[];
}

export interface SortedRows extends Cells {
  /** For each row of the sample, its place in `rows`. */
  places: Int32Array;
}

export function sortByCell(responses: Sample, factors: Labels[], features: Feature[], covariates?: Sample): SortedRows {
  const { n, k } = responses;
  const { codes, firsts } = combinationsOf(factors, n);
  const levels = firsts.map((row) => factors.map((factor) => factor.codes[row]));
  const { order, starts } = sortedByCode(codes, levels.length);
  const places = placesIn(order);

  const q = features.length;
  const rows = emptySample(n, q + k);
  const { center, whitener } = roughFrame(responses);
  const origin = Array.from(center);
  placeResponses(rows, responses, Float64Array.from(origin), places);
  if (covariates) features.forEach((feature, h) => placeFeature(rows, h, feature, covariates, places));
  return { rows, q, k, starts, levels, origin, scales: whitener.diag().map((factor) => 1 / factor), places };
}

function placeResponses(
  { values: out, k: width }: Sample,
  { values, n, k }: Sample,
  origin: Float64Array,
  places: Int32Array,
): void {
  for (let i = 0; i < n; i++) {
    for (let j = 0, at = (places[i] + 1) * width - k; j < k; j++) out[at + j] = values[i * k + j] - origin[j];
  }
}

function placeFeature(rows: Sample, h: number, feature: Feature, covariates: Sample, places: Int32Array): void {
  for (let i = 0; i < places.length; i++) rows.values[places[i] * rows.k + h] = featureAt(feature, covariates, i);
}

export function cellSize({ starts }: Cells, cell: number): number {
  return starts[cell + 1] - starts[cell];
}

/** The cell of each row, by its place. */
export function cellsByPlace({ rows, levels, starts }: Cells): Int32Array {
  const cellOf = new Int32Array(rows.n);
  levels.forEach((_, cell) => cellOf.fill(cell, starts[cell], starts[cell + 1]));
  return cellOf;
}

export function smallestCell(cells: Cells): number {
  return cells.levels.reduce((least, _, cell) => Math.min(least, cellSize(cells, cell)), Infinity);
}

/** About `most` of the rows, with some from every cell. */
export function thinnedCells(cells: Cells, most: number): Cells {
  const picks = cells.levels.map((_, c) => {
    const size = cellSize(cells, c);
    return spacedIndices(size, Math.ceil((size * most) / cells.rows.n));
  });
  const starts = new Int32Array(cells.starts.length);
  picks.forEach(({ length }, c) => (starts[c + 1] = starts[c] + length));
  const rows = emptySample(starts[picks.length], cells.rows.k);
  picks.forEach((own, c) =>
    pickRows(
      sliceRows(cells.rows, cells.starts[c], cells.starts[c + 1]),
      own,
      sliceRows(rows, starts[c], starts[c + 1]),
    ),
  );
  return { ...cells, rows, starts };
}

/**
 * The same design with other responses, in the order of the cells. Their spread is about 1, unless `scales` says.
 * Without features, it shares the responses' memory.
 */
export function withResponses(
  cells: Cells,
  { values, n, k }: Sample,
  { scales = new Array<number>(k).fill(1), buffer }: { scales?: number[]; buffer?: () => Sample } = {},
): Cells {
  const { q } = cells;
  if (q === 0) return { ...cells, rows: { values, n, k }, k, scales };
  const rows = featuresOf(cells, buffer?.() ?? emptySample(n, q + k));
  for (let i = 0; i < n; i++) for (let j = 0; j < k; j++) rows.values[i * rows.k + q + j] = values[i * k + j];
  return { ...cells, rows, k, scales };
}

/** The features alone, or as the first columns of `out`. */
export function featuresOf({ rows, q }: Cells, out = emptySample(rows.n, q)): Sample {
  for (let i = 0; i < rows.n; i++) for (let j = 0; j < q; j++) out.values[i * out.k + j] = rows.values[i * rows.k + j];
  return out;
}
