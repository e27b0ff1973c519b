import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { pages, refreshed } from '../../scripts/docs/refresh';

for (const page of pages) {
  test(`${page} has current examples and tables (npm run docs mends it)`, async () => {
    assert.equal(readFileSync(page, 'utf8'), await refreshed(page));
  });

  test(`${page} links only to files that exist`, () => {
    const targets = [...readFileSync(page, 'utf8').matchAll(/\]\(([\w./-]+)(#[\w-]+)?\)/g)].map(([, target]) =>
      join(dirname(page), target),
    );
    assert.deepEqual(
      targets.filter((target) => !existsSync(target)),
      [],
    );
  });
}
