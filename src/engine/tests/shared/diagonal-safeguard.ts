import { limits } from '../../../common/limits';
import { EstimatorFailure, Overflow, TooFewRows } from '../../numeric/failure';
import type { Sample } from '../../numeric/sample';
import type { CommonKeys, Safeguard, TestData } from '../framework/test';
import type { CenterFault, CenterFinding } from './findings';

/** With fewer rows, even an exact test cannot reach the usual level. */
export const LEAST_DIAGONAL_ROWS = 6;

export function isDiagonal({ method }: CommonKeys, safeguards: readonly string[]): boolean {
  return method === 'diagonal' || safeguards.includes('diagonal');
}

/** Its χ² law is too cautious unless the rows far outnumber the columns. */
export function diagonalLawFails({ n, k }: Sample): boolean {
  return n < 50 * k;
}

/** Every other method estimates how the columns vary together, which takes memory and time that grow with k². */
export function refuseTooManyColumns({ sample: { k } }: TestData): void {
  const { most } = limits.columns;
  if (k <= most) return;
  throw new EstimatorFailure<CenterFault>({ code: 'too-many-columns', k, most });
}

/** `fitted` counts the centres that the test fits or tests, each of which uses up a row. */
export function diagonalSafeguard(fitted: (data: TestData) => number): Safeguard<CommonKeys, CenterFinding> {
  const tooWide = ({ sample: { n, k } }: TestData): CenterFinding => ({ code: 'few-rows-for-shape', n, k });
  return {
    name: 'diagonal',
    // With no row to spare, the whitened rows are the same simplex whatever the data.
    trigger: (data, { method }) =>
      method === 'rank' && data.sample.n <= data.sample.k + fitted(data) ? tooWide(data) : undefined,
    rescue: (data, { method }, failure) => {
      if (method !== 'rank' || failure instanceof Overflow) return undefined;
      if (failure instanceof TooFewRows || data.sample.k > limits.columns.most) return tooWide(data);
      return { code: 'tied-shape' };
    },
  };
}

/** With few rows for each column, most of the evidence is spent on estimating correlations. */
export function fewRowsPerColumn({ n, k }: Sample): boolean {
  return k >= 4 && n < 2 * k && n >= LEAST_DIAGONAL_ROWS;
}
