import { buildSync } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { readdirSync, rmSync } from 'node:fs';
import type { Catalog } from '../../src/analysis/types';

const RECORDER = `
  import { readFileSync, writeFileSync } from 'node:fs';
  import { resolve } from 'node:path';
  import { CACHE_FILE, cacheFileOf, runProgram } from './src/cli/code-cache';
  process.argv = [process.execPath, 'rankwise', 'run', '-'];
  process.execArgv = [];
  const source = readFileSync('dist/program.js');
  const script = runProgram(resolve('dist'), source);
  process.on('exit', () => writeFileSync(resolve('dist', CACHE_FILE), cacheFileOf(source, script)));
`;

/** Runs every test once, in a Node with no flags as a user's has, and saves the bytecode that this compiled. */
export function writeCodeCache({ tests }: Catalog): void {
  for (const name of readdirSync('dist')) if (name.endsWith('.cache')) rmSync(`dist/${name}`);
  const analyses = tests.map(({ id, sample }) => ({
    test: id,
    file: `media/samples/${sample.file}`,
    ...sample.keys,
    replicates: 1,
  }));
  const { outputFiles } = buildSync({
    stdin: { contents: RECORDER, resolveDir: '.' },
    bundle: true,
    platform: 'node',
    write: false,
  });
  execFileSync(process.execPath, ['-e', outputFiles[0].text], {
    input: JSON.stringify(analyses),
    stdio: ['pipe', 'ignore', 'inherit'],
  });
}
