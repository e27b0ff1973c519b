import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { drafted, readFigures } from '../../scripts/study/figures';
import { pages } from '../../scripts/study/pages';
import { formatted } from '../../scripts/write-page';

for (const [name, page] of Object.entries(pages)) {
  const file = `docs/validity/${name}.md`;
  test(`${file} shows the measured figures (npm run study mends it)`, async () => {
    assert.equal(readFileSync(file, 'utf8'), await formatted(file, drafted(page, readFigures(name)).text));
  });
}
