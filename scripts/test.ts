// Usage: test.ts [PATH...] [--except PATH]
// Runs the tests under the given paths: by default all but test/install, which needs the registry.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join, relative } from 'node:path';
import { parseArgs } from 'node:util';

const { values, positionals: paths } = parseArgs({
  options: { except: { type: 'string', multiple: true, default: [] } },
  allowPositionals: true,
});
const isUnder = (file: string, ...folders: string[]): boolean =>
  folders.some((folder) => !relative(folder, file).startsWith('..'));

const files = readdirSync('test', { recursive: true, encoding: 'utf8' })
  .filter((name) => /\.test\.tsx?$/.test(name))
  .map((name) => join('test', name))
  .filter((file) => (paths.length > 0 ? isUnder(file, ...paths) : !isUnder(file, 'test/install')))
  .filter((file) => !isUnder(file, ...values.except))
  .sort();
if (files.length === 0) throw new Error(`There is no test under ${paths.join(', ')}.`);

function passes(runner: string[], batch: string[]): boolean {
  const flags = ['--import', 'tsx', '--test-reporter=spec'];
  const args = [...flags, ...runner, ...batch];
  return batch.length === 0 || spawnSync(process.execPath, args, { stdio: 'inherit' }).status === 0;
}

const editorFiles = files.filter((file) => isUnder(file, 'test/editor'));
const otherFiles = files.filter((file) => !editorFiles.includes(file));
const results = [
  passes(['--test', `--test-concurrency=${availableParallelism()}`], otherFiles),
  passes(['test/editor/in-one-editor.ts'], editorFiles),
];
process.exitCode = results.every(Boolean) ? 0 : 1;
