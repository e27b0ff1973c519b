// The expected values come from an independent implementation in R.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { analyze } from '../../src';
import { near } from '../support';

const cases = ['statistics', 'files'].flatMap((name) => JSON.parse(readFileSync(`test/fixtures/${name}.json`, 'utf8')));

for (const { analysis, expect } of cases) {
  test(JSON.stringify(analysis), async () => {
    const run = (more = {}) =>
      analyze({ ...analysis, file: `test/fixtures/${analysis.file}`, ...more }, { threads: 1 });
    const running = run();
    if (expect.error) {
      const { name, message } = await running.then(
        () => assert.fail('It gave a result.'),
        (error) => error,
      );
      assert.equal(name, 'InputError');
      for (const pattern of expect.error) assert.match(message.replaceAll(analysis.file, ''), new RegExp(pattern, 'i'));
      return;
    }
    const guarded = await running;
    // The expected values are the papers' own.
    const result = guarded.safeguard ? await run({ safeguard: false }) : guarded;
    for (const key of ['n', 'k', 'df']) if (key in expect) assert.deepEqual(result[key], expect[key]);
    near(result.statistic, expect.statistic, 1e-6);
    const p = expect.pValue;
    if (analysis.pValue === 'resampled') {
      // The reference drew 20,000 replicates of its own.
      near(
        result.pValue,
        p,
        4.5 * Math.sqrt(p * (1 - p) * (1 / analysis.replicates + 1 / 20000)) + 2 / analysis.replicates,
      );
    } else if (p !== undefined) {
      near(Math.log(result.pValue), Math.log(p), 1e-5);
    }
  });
}
