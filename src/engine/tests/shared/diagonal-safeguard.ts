import { limits } from '../../../common/limits';
import type { Note } from '../../../common/note';
import { count, plural } from '../../../common/words';
import { EstimatorFailure, Overflow, TooFewRows } from '../../numeric/failure';
import type { Sample } from '../../numeric/sample';
import type { Choice } from '../../../questions/shared/descriptor';
import type { CommonKeys, Safeguard, TestData } from '../framework/test';

/** With fewer rows, even an exact test cannot reach the usual level. */
export const LEAST_DIAGONAL_ROWS = 6;

export const diagonalChoice: Choice = {
  value: 'diagonal',
  label: 'Diagonal rank test',
  help: 'Scales each column and ignores their correlations, so it needs no more rows than columns and stands heavy ties.',
  citation: "Rankwise's own method, with the scores of Hallin and Paindaveine (2002), Annals of Statistics",
};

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
  throw new EstimatorFailure(`${count(k)} columns are too many for this method: its limit is ${most}.`, [], {
    key: 'method',
    fixes: [{ label: 'Use the diagonal test', set: { method: 'diagonal' } }],
  });
}

const REMEDY = 'so this test scales each column and leaves their correlations aside.';

/** `fitted` counts the centres that the test fits or tests, each of which uses up a row. */
export function diagonalSafeguard(fitted: (data: TestData) => number): Safeguard {
  const tooWide = ({ sample: { n, k } }: TestData): string =>
    `With ${plural(k, 'column')} and ${plural(n, 'row')}, there is no good estimate of how the columns vary together, ${REMEDY}`;
  return {
    name: 'diagonal',
    // With no row to spare, the whitened rows are the same simplex whatever the data.
    trigger: (data, { method }) =>
      method === 'rank' && data.sample.n <= data.sample.k + fitted(data) ? tooWide(data) : undefined,
    rescue: (data, { method }, failure) => {
      if (method !== 'rank' || failure instanceof Overflow) return undefined;
      if (failure instanceof TooFewRows || data.sample.k > limits.columns.most) return tooWide(data);
      return `Too many rows share a value for an estimate of how the columns vary together, ${REMEDY}`;
    },
  };
}

/** With few rows for each column, most of the evidence is spent on estimating correlations. */
export function fewRowsPerColumnNotes({ sample: { n, k } }: TestData): Note[] {
  if (k < 4 || n >= 2 * k || n < LEAST_DIAGONAL_ROWS) return [];
  const text = `With ${plural(n, 'row')} for ${plural(k, 'column')} this test has little power, so it can miss a real effect.`;
  const fixes = [{ label: 'Use the diagonal test', set: { method: 'diagonal' } }];
  return [{ kind: 'warning', code: 'many-columns', text, fixes }];
}
