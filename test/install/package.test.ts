import assert from 'node:assert/strict';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { root } from '../../scripts/support/places';
import { node, npm, run } from '../../scripts/support/run';
import { assertSameResult, csv, expectedFor, randomRows } from '../editor/support/data';

const base = mkdtempSync(join(tmpdir(), 'rankwise-'));
after(() => rmSync(base, { recursive: true, force: true }));

const rows = randomRows(40, 2);
const use = `analyze({ file: process.argv[2], test: 'location' }).then((result) => console.log(JSON.stringify(result)));`;
const typed = `import { analyze, plan } from 'rankwise';
export async function use(): Promise<number> {
  const result = await analyze({ file: 'data.csv', test: 'location' });
  // @ts-expect-error: the result has a real type, in which this is no text.
  const wrong: string = result.pValue;
  await plan({ plan: 'efficiency', problem: 'shape', score: 'vdw', density: 't:5', k: 2 });
  return result.pValue + wrong.length;
}`;
const project = {
  'package.json': '{ "private": true }',
  'data.csv': csv(rows),
  'import.mjs': `import { analyze } from 'rankwise';\n${use}`,
  'require.cjs': `const { analyze } = require('rankwise');\n${use}`,
  'import.mts': typed,
  'require.cts': typed,
};

/** A new repository of the working tree's sources: nothing built, and no packages. */
function freshRepository(): string {
  const folder = join(base, 'repository');
  const files = run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], { cwd: root }).split('\0');
  for (const file of files.filter((name) => name && existsSync(join(root, name))))
    cpSync(join(root, file), join(folder, file));
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false'];
  for (const args of [['init'], ['add', '.'], [...author, 'commit', '-m', 'Snapshot']])
    run('git', args, { cwd: folder });
  return folder;
}

const packages = {
  'the tarball': () =>
    join(base, npm(['pack', '--silent', '--pack-destination', base], root).trim().split('\n').at(-1)),
  'the git repository': () => `git+${pathToFileURL(freshRepository())}`,
};

for (const [name, locate] of Object.entries(packages)) {
  test(`an install of ${name}`, async (t) => {
    const cwd = join(base, name);
    mkdirSync(cwd);
    for (const [file, text] of Object.entries(project)) writeFileSync(join(cwd, file), text);
    npm(['install', '--no-audit', '--no-fund', locate()], cwd);
    const expected = await expectedFor(root, rows);
    const command = join(cwd, 'node_modules', '.bin', process.platform === 'win32' ? 'rankwise.cmd' : 'rankwise');

    await t.test('brings no other package', () => {
      assert.deepEqual(
        readdirSync(join(cwd, 'node_modules')).filter((entry) => !entry.startsWith('.')),
        ['rankwise'],
      );
    });

    await t.test('has the command, which also writes a report with plots', () => {
      const printed = run(command, ['location', 'data.csv', '--json', '--report', 'report.html'], { cwd });
      assertSameResult(JSON.parse(printed), expected);
      assert.ok(existsSync(join(cwd, 'report.html')));
    });

    await t.test('works with import and with require', () => {
      for (const script of ['import.mjs', 'require.cjs'])
        assertSameResult(JSON.parse(node([script, 'data.csv'], { cwd })), expected);
    });

    await t.test('loads the readers of other formats, in the command and in both kinds of module', () => {
      const fixture = (name) => join(root, 'test', 'fixtures', 'programs', name);
      const { statistic } = JSON.parse(node(['require.cjs', fixture('plants.csv')], { cwd }));
      for (const file of ['polars.xlsx', 'polars.parquet', 'zstd.csv.zst', 'gzip-members.csv.gz'].map(fixture)) {
        const printed = ['import.mjs', 'require.cjs'].map((script) => node([script, file], { cwd }));
        printed.push(run(command, ['location', file, '--json'], { cwd }));
        for (const json of printed) assert.equal(JSON.parse(json).statistic, statistic, file);
      }
    });

    await t.test('has declarations for both', () => {
      const tsc = join(root, 'node_modules', 'typescript', 'bin', 'tsc');
      const flags = ['--noEmit', '--strict', '--module', 'node16', '--target', 'es2022', '--lib', 'es2022'];
      assert.equal(node([tsc, ...flags, 'import.mts', 'require.cts'], { cwd }), '');
    });
  });
}
