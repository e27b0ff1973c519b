import { existsSync } from 'node:fs';
import { bundleAll } from './build/bundles';
import { writeDeclarations } from './build/declarations';
import { writeNotices } from './build/notices';
import { compileKernels } from './build/wasm';

async function main(): Promise<void> {
  await compileKernels('src');
  writeNotices(await bundleAll());
  if (existsSync('src/index.ts')) writeDeclarations();
}

void main();
