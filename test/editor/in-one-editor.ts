// Runs the given test files in this one process, so that they share one server and one browser.
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { after, describe } from 'node:test';
import { holdEditor } from './support';

const load = createRequire(__filename);

describe('in real VS Code', () => {
  after(holdEditor());
  // Each file's hooks belong to its own suite, so its window closes before the next one opens.
  for (const file of process.argv.slice(2)) describe(file, () => void load(resolve(file)));
});
