import assert from 'node:assert/strict';
import { test } from 'node:test';
import { plainStudies, verdictsOn } from '../../../scripts/study/large-effects';

// docs/validity/large-effects.md has the same studies, from many more samples.
const SAMPLES = 8;

const countOf = (verdicts: (string | undefined)[], wanted: string): number =>
  verdicts.filter((verdict) => verdict === wanted).length;

for (const study of plainStudies) {
  test(`${study.analysis.test}, ${study.design}: a huge effect is found, or the rows are called too few`, async () => {
    const [smallest, largest] = [study.sizes[0], study.sizes[study.sizes.length - 1]];
    const huge = new Map<number, (string | undefined)[]>();
    for (const n of study.sizes) huge.set(n, await verdictsOn(study, n, 20, SAMPLES));
    // A true rate of 10% misses more than two of eight in 4% of seeds, and one of 60% in 95%.
    for (const [n, verdicts] of huge) assert.ok(countOf(verdicts, 'no-evidence') <= 2, `n = ${n}: ${verdicts.join()}`);
    assert.ok(countOf(huge.get(largest) ?? [], 'reject') >= SAMPLES - 1);

    for (const n of [smallest, study.sizes[1]]) {
      const [before, after] = [await verdictsOn(study, n, 3, SAMPLES), huge.get(n) ?? []];
      assert.ok(countOf(after, 'reject') >= countOf(before, 'reject') - 1, `n = ${n}: the power falls from 3 to 20 SD`);
    }
  });
}
