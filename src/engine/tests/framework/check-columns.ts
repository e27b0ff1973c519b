import { limits } from '../../../common/limits';
import { roughFrame } from '../../estimators/shape';
import { Refusal } from '../../numeric/failure';
import { spectrum } from '../../numeric/matrix';
import { rowOf, thinned, type Sample } from '../../numeric/sample';
import { signSums } from '../../numeric/sign-sums';
import { times } from '../../numeric/vector';
import type { TestData } from './test';

/** Beyond these sizes, squares and their sums leave the range of a double. */
const [SMALLEST, LARGEST] = [1e-100, 1e100];
/** An eigenvalue of the correlations below this is rounding error. */
const COLLINEAR = 1e-12;

export type ColumnsFault = { columns: string[] } & (
  | { code: 'constant-columns' | 'collinear-columns' }
  | { code: 'extreme-scale'; range: [smallest: number, largest: number] }
);

/** Refuses columns that no test can use, and names them. */
export function checkColumns({ sample, columns }: TestData): void {
  // Columns that vary and are independent on some rows are so on all, which spares most files a pass.
  const fault = faultIn(thinned(sample, 500), columns) && faultIn(sample, columns);
  if (fault) throw new Refusal<ColumnsFault>(fault);
}

function faultIn(sample: Sample, columns: string[]): ColumnsFault | undefined {
  const reaches = reachesOf(sample);
  const constant = columns.filter((_, j) => reaches[j] === 0);
  if (constant.length > 0) return { code: 'constant-columns', columns: constant };
  const extreme = columns.filter((_, j) => reaches[j] < SMALLEST || reaches[j] > LARGEST);
  if (extreme.length > 0) return { code: 'extreme-scale', columns: extreme, range: [SMALLEST, LARGEST] };
  // With no more rows than columns, some column can always be computed from the others.
  const collinear = sample.n > sample.k && sample.k <= limits.columns.most ? collinearColumns(sample) : [];
  return collinear.length > 0 ? { code: 'collinear-columns', columns: collinear.map((j) => columns[j]) } : undefined;
}

/** How far each column strays from its first value. */
function reachesOf({ values, n, k }: Sample): Float64Array {
  const reaches = new Float64Array(k);
  for (let i = 1; i < n; i++) {
    for (let j = 0; j < k; j++) {
      const reach = Math.abs(values[i * k + j] - values[j]);
      if (reach > reaches[j]) reaches[j] = reach;
    }
  }
  return reaches;
}

/** Judged by the directions from a central row, since one wild row makes a covariance look singular. */
function collinearColumns(sample: Sample): number[] {
  const frame = roughFrame(sample);
  const { scatter } = signSums(sample, { ...frame, center: rowOf(sample, signSums(sample, frame).nearest) });
  const scales = scatter.diag().map((mass) => Math.sqrt(mass) || 1);
  const { values, vectors } = spectrum(scatter.divRowVector(scales).divColumnVector(scales));
  const relations = vectors.filter((_, h) => values[h] < COLLINEAR);
  return times(sample.k, (j) => j).filter((j) => relations.some((relation) => Math.abs(relation[j]) > 1e-6));
}
