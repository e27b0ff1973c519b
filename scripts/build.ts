import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { bundleAll } from './build/bundles';
import { writeCodeCache } from './build/code-cache';
import { writeNotices } from './build/notices';
import { buildIfChanged } from './build/stamp';
import { compileKernels } from './build/wasm';
import { detailsPage } from './manifest/details';
import { walkthroughPages } from './manifest/walkthrough';

function write(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

async function build(debug: boolean): Promise<void> {
  // These import the engine, which cannot load before its kernels are compiled.
  const { catalog } = await import('../src/analysis/catalog');
  const { analysisJsonSchema } = await import('../src/analysis/json-schema');
  // The compiler takes longer to load than an unchanged tree takes to check.
  const { writeDeclarations } = await import('./build/declarations');
  writeNotices(await bundleAll(catalog, debug));
  writeCodeCache(catalog);
  writeDeclarations();
  // One copy of the library serves `import` and `require`, so `instanceof` holds across them.
  write('dist/index.mjs', "export * from './index.js';\n");
  write('dist/analysis.schema.json', JSON.stringify(analysisJsonSchema()));
  write('dist/details.md', detailsPage(readFileSync('README.md', 'utf8')));
  for (const [path, markdown] of walkthroughPages(catalog.tests)) write(path, markdown);
}

async function main(flags: string[]): Promise<void> {
  await compileKernels('src');
  await buildIfChanged(flags, () => build(flags.includes('--debug')));
}

void main(process.argv.slice(2));
