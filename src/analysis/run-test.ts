import { checkColumns } from '../engine/hypotheses/framework/check-columns';
import type { TestData, ComputedTest } from '../engine/hypotheses/framework/hypothesis';
import { checkDesign, computeTest } from '../engine/hypotheses/framework/compute-test';
import { EstimatorFailure, settle } from '../engine/numeric/failure';
import { Memo } from '../engine/numeric/memo';
import { unmonitored, monitoring, type Monitor } from '../common/monitor';
import type { Request } from './request';
import type { Dataset } from './types';

const KEPT_FITS = 8;
const fitsByDataset = new WeakMap<Dataset, Memo>();

/** The fits live as long as the dataset, which a session keeps until the data keys change. */
export function testDataOf(dataset: Dataset): TestData {
  const fits = fitsByDataset.get(dataset) ?? new Memo(KEPT_FITS);
  fitsByDataset.set(dataset, fits);
  return { sample: dataset.sample, columns: dataset.columns, labels: dataset.labels, fits };
}

export function checkedTest({ hypothesis, keys }: Request, data: TestData): ComputedTest {
  checkDesign(hypothesis, data, keys);
  data.fits.get('checked', () => checkColumns(data));
  return computeTest(hypothesis, data, keys);
}

/** Runs engine code so that it can be cancelled, and so that its failures name their columns. */
export function inEngine<T>({ columns }: Dataset, monitor: Monitor | undefined, work: () => T): T {
  const outcome = monitoring(monitor ?? unmonitored, () => settle(work));
  if (outcome instanceof EstimatorFailure) throw outcome.named(columns);
  return outcome;
}
