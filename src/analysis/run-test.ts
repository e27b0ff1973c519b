import { checkColumns } from '../engine/hypotheses/check-columns';
import type { TestData, Trial } from '../engine/hypotheses/hypothesis';
import { checkDesign, runTrial } from '../engine/hypotheses/trial';
import { EstimatorFailure, settle } from '../engine/numeric/failure';
import { Memo } from '../engine/numeric/memo';
import { unwatched, watching, type Watch } from '../common/watch';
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

export function checkedTrial({ hypothesis, keys }: Request, data: TestData): Trial {
  checkDesign(hypothesis, data, keys);
  data.fits.get('checked', () => checkColumns(data));
  return runTrial(hypothesis, data, keys);
}

/** Runs engine code so that it can be cancelled, and so that its failures name their columns. */
export function inEngine<T>({ columns }: Dataset, watch: Watch | undefined, work: () => T): T {
  const outcome = watching(watch ?? unwatched, () => settle(work));
  if (outcome instanceof EstimatorFailure) throw outcome.named(columns);
  return outcome;
}
