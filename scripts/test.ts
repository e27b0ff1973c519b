// Runs the tests under the given paths: by default all but test/install, which needs the registry.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join, relative } from 'node:path';

const under = (path: string) => (file: string) => !relative(path, file).startsWith('..');

const paths = process.argv.slice(2);
const files = readdirSync('test', { recursive: true, encoding: 'utf8' })
  .filter((name) => /\.test\.tsx?$/.test(name))
  .map((name) => join('test', name))
  .filter((file) => (paths.length > 0 ? paths.some((path) => under(path)(file)) : !under('test/install')(file)))
  .sort();
if (files.length === 0) throw new Error(`There is no test under ${paths.join(', ')}.`);

function passes(batch: string[], concurrency: number): boolean {
  const flags = ['--import', 'tsx', '--test', '--test-reporter=spec', `--test-concurrency=${concurrency}`];
  return batch.length === 0 || spawnSync(process.execPath, [...flags, ...batch], { stdio: 'inherit' }).status === 0;
}

// An editor with its browser fills two cores, so those tests take turns.
const startsEditor = (file: string): boolean => under('test/editor')(file) || under('test/install')(file);
const results = [
  passes(
    files.filter((file) => !startsEditor(file)),
    availableParallelism(),
  ),
  passes(files.filter(startsEditor), 1),
];
process.exitCode = results.every(Boolean) ? 0 : 1;
