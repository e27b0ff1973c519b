import { checkColumns } from '../engine/tests/framework/check-columns';
import type { TestData, ComputedTest } from '../engine/tests/framework/test';
import { checkKeys, checkRows } from '../engine/tests/framework/compute-test';
import { guardedTest, type GuardedTest, type SafeguardFinding } from '../engine/tests/framework/safeguard';
import { EstimatorFailure, settle } from '../engine/numeric/failure';
import { Memo } from '../engine/numeric/memo';
import { unmonitored, monitoring, type Monitor } from '../common/monitor';
import type { Request } from './request';
import type { Dataset } from './types';

const KEPT_FITS = 16;
const fitsByDataset = new WeakMap<Dataset, Memo>();

/** The fits live as long as the dataset, which a session keeps until the data keys change. */
export function testDataOf(dataset: Dataset): TestData {
  const fits = fitsByDataset.get(dataset) ?? new Memo(KEPT_FITS);
  fitsByDataset.set(dataset, fits);
  const { sample, columns, labels, design, pairs } = dataset;
  return { sample, columns, labels, design, pairs, fits };
}

/** The test that a result reports, with what the safeguards made of it. */
export interface ChosenTest {
  computed: ComputedTest;
  /** The safeguards behind `computed`. */
  acting: SafeguardFinding[];
  /** With safeguards switched off: the test that they would have given, where any would have acted. */
  declined?: GuardedTest;
}

export function chooseTest({ hypothesis, keys }: Request, data: TestData): ChosenTest {
  checkKeys(hypothesis, data, keys);
  // Too few rows explain a constant column better than the reverse, unless a safeguard can do with them.
  if (!hypothesis.descriptor.wide || data.sample.n < 3) checkRows(hypothesis, data, keys);
  data.fits.get(`checked for ${hypothesis.descriptor.id}`, () => (hypothesis.checkColumns ?? checkColumns)(data));
  const guarded = guardedTest(hypothesis, data, keys);
  const { paper, trusted, acting } = guarded;
  if (keys.safeguard || acting.length === 0) return { computed: trusted, acting };
  if (paper instanceof EstimatorFailure) throw paper;
  return { computed: paper, acting: [], declined: guarded };
}

/** Runs engine code so that it can be cancelled, and so that its failures name their columns. */
export function inEngine<T>({ columns }: Dataset, monitor: Monitor | undefined, work: () => T): T {
  const outcome = monitoring(monitor ?? unmonitored, () => settle(work));
  if (outcome instanceof EstimatorFailure) throw outcome.named(columns);
  return outcome;
}
