import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const STAMP = 'dist/.stamp';
const FOLDERS = ['src', 'webview', 'scripts', 'media/samples'];
const FILES = ['README.md', 'package.json', 'package-lock.json', 'tsconfig.json'];

/** Runs `build`, unless `dist` was built from these very sources, with these flags and this Node. */
export async function buildIfChanged(flags: string[], build: () => Promise<void>): Promise<void> {
  const digest = digestOfSources([process.version, process.arch, ...flags]);
  if (existsSync(STAMP) && readFileSync(STAMP, 'utf8') === digest) return;
  // An interrupted build must not pass for the one before it.
  rmSync(STAMP, { force: true });
  await build();
  writeFileSync(STAMP, digest);
}

function digestOfSources(settings: string[]): string {
  const paths = FOLDERS.flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name)),
  );
  const hash = createHash('sha256').update(settings.join());
  for (const path of [...paths, ...FILES].sort()) {
    if (statSync(path, { throwIfNoEntry: false })?.isFile()) hash.update(`\0${path}\0`).update(readFileSync(path));
  }
  return hash.digest('hex');
}
