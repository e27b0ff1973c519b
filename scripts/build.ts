import { build } from 'esbuild';
import { existsSync } from 'node:fs';
import { compileKernels } from './build/wasm';

const nodeEntries = { cli: 'src/cli/main.ts', index: 'src/index.ts', thread: 'src/analysis/threads/main.ts' };

async function main(): Promise<void> {
  await compileKernels('src');
  await build({
    entryPoints: Object.fromEntries(Object.entries(nodeEntries).filter(([, file]) => existsSync(file))),
    outdir: 'dist',
    bundle: true,
    minify: true,
    platform: 'node',
    target: 'node20',
  });
}

void main();
