import { covarianceAbout, meanOf } from '../../estimators/moments';
import { roughFrame } from '../../estimators/shape';
import { emptySample, pickRows, spacedIndices, type Labels, type Sample } from '../../numeric/sample';
import { times } from '../../numeric/vector';

/** The rows sorted by cell, a cell being one level of every factor. Within a cell the design is only its covariates. */
export interface Cells {
  /** Each row holds q standardised covariates, and then k responses less `origin`. */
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
  /** The mean and the standard deviation of each covariate. */
  covariateMeans: number[];
  covariateScales: number[];
}

export function sortByCell(responses: Sample, factors: Labels[], covariates?: Sample): SortedRows {
  const { n, k } = responses;
  const { codes, levels } = crossed(factors, n);
  const starts = new Int32Array(levels.length + 1);
  for (let i = 0; i < n; i++) starts[codes[i] + 1]++;
  for (let c = 0; c < levels.length; c++) starts[c + 1] += starts[c];
  const next = starts.slice();
  const places = codes.map((cell) => next[cell]++);

  const q = covariates?.k ?? 0;
  const rows = emptySample(n, q + k);
  const { center, whitener } = roughFrame(responses);
  const origin = Array.from(center);
  const ones = times(k, () => 1);
  copyInto(rows, q, places, responses, origin, ones);
  const means = covariates ? meanOf(covariates) : [];
  const covariateScales = covariates ? covarianceAbout(covariates, means).diag().map(Math.sqrt) : [];
  if (covariates) copyInto(rows, 0, places, covariates, means, covariateScales);
  const scales = whitener.diag().map((factor) => 1 / factor);
  return { rows, q, k, starts, levels, origin, scales, places, covariateMeans: means, covariateScales };
}

export function cellSize({ starts }: Cells, cell: number): number {
  return starts[cell + 1] - starts[cell];
}

/** About `most` of the rows, with some from every cell. */
export function thinnedCells(cells: Cells, most: number): Cells {
  const picks = cells.levels.map((_, c) => {
    const size = cellSize(cells, c);
    return Array.from(spacedIndices(size, Math.ceil((size * most) / cells.rows.n)), (i) => cells.starts[c] + i);
  });
  const starts = new Int32Array(cells.starts.length);
  picks.forEach(({ length }, c) => (starts[c + 1] = starts[c] + length));
  return { ...cells, rows: pickRows(cells.rows, picks.flat()), starts };
}

/** The cell of each row, and the levels of each cell that has rows. */
function crossed(factors: Labels[], n: number): { codes: Int32Array; levels: number[][] } {
  const codes = new Int32Array(n);
  let levels: number[][] = [[]];
  for (const factor of factors) {
    const count = factor.names.length;
    const cellOf = new Int32Array(levels.length * count).fill(-1);
    const split: number[][] = [];
    for (let i = 0; i < n; i++) {
      const slot = codes[i] * count + factor.codes[i];
      if (cellOf[slot] < 0) cellOf[slot] = split.push([...levels[codes[i]], factor.codes[i]]) - 1;
      codes[i] = cellOf[slot];
    }
    levels = split;
  }
  return { codes, levels };
}

function copyInto(
  rows: Sample,
  first: number,
  places: Int32Array,
  from: Sample,
  center: number[],
  units: number[],
): void {
  const { values, n, k } = from;
  const factors = units.map((unit) => 1 / (unit || 1));
  for (let i = 0; i < n; i++) {
    const at = places[i] * rows.k + first;
    for (let j = 0; j < k; j++) rows.values[at + j] = (values[i * k + j] - center[j]) * factors[j];
  }
}
