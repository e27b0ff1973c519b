import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { bundleAll } from './build/bundles';
import { writeCodeCache } from './build/code-cache';
import { writeDeclarations } from './build/declarations';
import { writeNotices } from './build/notices';
import { compileKernels } from './build/wasm';
import { detailsPage } from './manifest/details';
import { walkthroughPages } from './manifest/walkthrough';

function write(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

async function main(): Promise<void> {
  await compileKernels('src');
  // These import the engine, which cannot load before its kernels are compiled.
  const { catalog } = await import('../src/analysis/catalog');
  const { analysisJsonSchema } = await import('../src/analysis/json-schema');
  writeNotices(await bundleAll(catalog, process.argv.includes('--debug')));
  writeCodeCache(catalog);
  writeDeclarations();
  // One copy of the library serves `import` and `require`, so `instanceof` holds across them.
  write('dist/index.mjs', "export * from './index.js';\n");
  write('dist/analysis.schema.json', JSON.stringify(analysisJsonSchema()));
  write('dist/details.md', detailsPage(readFileSync('README.md', 'utf8')));
  for (const [path, markdown] of walkthroughPages(catalog.tests)) write(path, markdown);
}

void main();
