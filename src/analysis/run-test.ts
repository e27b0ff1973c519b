import { checkColumns } from '../engine/tests/framework/check-columns';
import type { TestData, ComputedTest } from '../engine/tests/framework/test';
import { checkRows } from '../engine/tests/framework/compute-test';
import { guardedTest, type GuardedTest, type ActingSafeguard } from '../engine/tests/framework/safeguard';
import { EstimatorFailure } from '../engine/numeric/failure';
import { Memo } from '../engine/numeric/memo';
import { unmonitored, monitoring, type Monitor } from '../common/monitor';
import { inWords } from '../questions';
import { checkSizes } from '../questions/shared/keys';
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

/** The rows that a test used: those of repeated measures are subjects or visits, as the test takes them. */
export function datasetSeenBy({ onVisits }: ComputedTest, dataset: Dataset): Dataset {
  return (onVisits && dataset.byVisit?.()) || dataset;
}

/** The test that a result reports, with what the safeguards made of it. */
export interface ChosenTest {
  computed: ComputedTest;
  /** The safeguards behind `computed`. */
  acting: ActingSafeguard[];
  /** With safeguards switched off: the test that they would have given, where any would have acted. */
  declined?: GuardedTest;
}

export function chooseTest({ question: { descriptor, test }, keys }: Request, data: TestData): ChosenTest {
  checkSizes(descriptor, keys, data.columns);
  // Too few rows explain a constant column better than the reverse, unless a safeguard can do with them.
  if (!descriptor.wide || data.sample.n < 3) checkRows(test, data, keys);
  data.fits.get(`checked for ${descriptor.id}`, () => (test.checkColumns ?? checkColumns)(data));
  const guarded = guardedTest(test, data, keys);
  const { paper, trusted, acting } = guarded;
  if (keys.safeguard || acting.length === 0) return { computed: trusted, acting };
  if (paper instanceof EstimatorFailure) throw paper;
  return { computed: paper, acting: [], declined: guarded };
}

/** Runs engine code so that it can be cancelled, and so that its refusals are in words. */
export function inEngine<T>(
  { question }: Request,
  { columns }: { columns?: string[] },
  monitor: Monitor | undefined,
  work: () => T,
): T {
  return inWords(() => monitoring(monitor ?? unmonitored, work), { descriptor: question.descriptor, columns });
}
