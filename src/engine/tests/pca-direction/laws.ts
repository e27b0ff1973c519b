import { chiSquareLaw, type Law } from '../../calibration/law';
import type { Observation } from '../../calibration/observation';
import { canResample } from '../../inference/budget';
import { chiSquareTail } from '../../numeric/distributions';
import type { Sample } from '../../numeric/sample';
import { BEYOND_DOUBT, crawls, withCloserLaw } from '../shared/shape-tests';
import type { DirectionKeys } from './statistic';

/** χ² is off by about (k/n)·√(k/2) standard deviations, which matters below this many rows. */
export function hasManyColumns({ n, k }: Sample): boolean {
  return n < 10 * k ** 1.5;
}

/** The paper's Q is too large by a factor near 1 + k/n, and more if eigenvalues are close. This allows for twice that. */
export function cautiousDirectionPValue({ n, k }: Sample, statistic: number): number {
  return chiSquareTail(statistic / (1 + (2 * k) / n), k - 1);
}

/** The decoupled Q is like n·R², which has the mean of χ² and a variance that is less by the factor 1 − k/n. */
function boundedLaw({ n, k }: Sample): Law {
  const df = k - 1;
  const pValue = (q: number): number => chiSquareTail(Math.max(0, df + (q - df) / Math.sqrt(1 - k / n)), df);
  return { ...chiSquareLaw(df), pValue };
}

/** Tells `auto` where χ² misses its level. */
export function withLawChecked<Test extends Observation>(
  test: Test,
  sample: Sample,
  keys: DirectionKeys,
  decoupled: boolean,
): Test {
  if (decoupled) return withCloserLaw(test, sample, () => (hasManyColumns(sample) ? boundedLaw(sample) : undefined));
  const inDoubt = (): boolean =>
    hasManyColumns(sample) && cautiousDirectionPValue(sample, test.statistic) > BEYOND_DOUBT;
  return { ...test, lawFails: () => canResample(test) && (crawls(sample) || inDoubt()) };
}
