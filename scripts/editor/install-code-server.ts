import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { condaProgram } from '../support/conda';
import { downloads } from '../support/places';
import { npm } from '../support/run';
import type { Release } from './releases';

/** The Node and the script that start this release. Each is installed once. */
export function codeServerCommand(release: Release): [node: string, entry: string] {
  const folder = join(downloads, `code-server-${release.version}`);
  if (!existsSync(folder)) {
    console.error(`Installing code-server in ${folder} …`);
    mkdirSync(downloads, { recursive: true });
    // The folder gets its name last, so an interrupted install is never taken for a whole one.
    const draft = mkdtempSync(`${folder}-draft-`);
    try {
      installIn(draft, release);
      if (!existsSync(folder)) renameSync(draft, folder);
    } finally {
      rmSync(draft, { recursive: true, force: true });
    }
  }
  return [nodeFor(release), join(folder, 'node_modules', 'code-server', 'out', 'node', 'entry.js')];
}

function nodeFor({ version, node }: Release): string {
  if (node === undefined || parseInt(process.versions.node) === node) return process.execPath;
  const advice = `code-server ${version} needs Node ${node}: set RANKWISE_NEWEST_NODE to its path.`;
  return process.env.RANKWISE_NEWEST_NODE ?? condaProgram(`nodejs=${node}`, 'node', advice);
}

/** No install script runs but those of `addOns`. The cost: no terminal, no text search and no log files. */
function installIn(folder: string, { version, addOns }: Release): void {
  const install = ['install', '--omit=dev', '--ignore-scripts', '--legacy-peer-deps', '--no-audit', '--no-fund'];
  const server = join(folder, 'node_modules', 'code-server');
  const workbench = join(server, 'lib', 'vscode');
  const dependencies = { 'code-server': version, argon2: '0.44.0' };
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, dependencies }));
  npm(install, folder);
  // Its own argon2 needs a compiler. Without it, Node finds ours, which ships its binaries.
  rmSync(join(server, 'node_modules', 'argon2'), { recursive: true, force: true });
  npm(install, workbench);
  npm(install, join(workbench, 'extensions'));
  if (addOns) npm(['rebuild', ...addOns], workbench);
  symlinkSync('node_modules', join(workbench, 'node_modules.asar'), 'dir');
}
