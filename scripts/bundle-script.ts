import { buildSync } from 'esbuild';
import { copyFileSync } from 'node:fs';
import { basename } from 'node:path';

/** Bundles a script as the product is bundled, and returns its path. Through tsx the engine runs much slower. */
export function bundleScript(entry: string): string {
  const outfile = `.cache/${basename(entry, '.ts')}.js`;
  buildSync({ entryPoints: [entry], outfile, bundle: true, platform: 'node', mainFields: ['module', 'main'] });
  for (const name of ['thread.js', 'thread-tasks.js']) copyFileSync(`dist/${name}`, `.cache/${name}`);
  return outfile;
}
