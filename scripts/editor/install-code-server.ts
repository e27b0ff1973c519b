import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { downloads } from '../support/places';
import { npm } from '../support/run';

const dependencies = { 'code-server': '4.100.3', argon2: '0.44.0' };

/** The script that starts code-server: the VS Code workbench and extension host, from npm. Installs it once. */
export function codeServerEntry(): string {
  const folder = join(downloads, `code-server-${dependencies['code-server']}`);
  if (!existsSync(folder)) {
    console.error(`Installing code-server in ${folder} …`);
    mkdirSync(downloads, { recursive: true });
    // The folder gets its name last, so an interrupted install is never taken for a whole one.
    const draft = mkdtempSync(`${folder}-draft-`);
    try {
      installIn(draft);
      if (!existsSync(folder)) renameSync(draft, folder);
    } finally {
      rmSync(draft, { recursive: true, force: true });
    }
  }
  return join(folder, 'node_modules', 'code-server', 'out', 'node', 'entry.js');
}

/** No install script runs and nothing is compiled. The cost: no terminal, no text search and no log files. */
function installIn(folder: string): void {
  const install = ['install', '--omit=dev', '--ignore-scripts', '--no-audit', '--no-fund'];
  const server = join(folder, 'node_modules', 'code-server');
  const workbench = join(server, 'lib', 'vscode');
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, dependencies }));
  npm(install, folder);
  // Its own argon2 needs a compiler. Without it, Node finds ours, which ships its binaries.
  rmSync(join(server, 'node_modules', 'argon2'), { recursive: true, force: true });
  npm(install, workbench);
  npm(install, join(workbench, 'extensions'));
  symlinkSync('node_modules', join(workbench, 'node_modules.asar'), 'dir');
}
