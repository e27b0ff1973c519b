import { mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root } from '../support/places';
import { node } from '../support/run';

/** Packages the built extension, and returns the path of the `.vsix`. */
export function packageVsix(vsix = join(root, '.cache', 'rankwise.vsix')): string {
  const flags = ['--no-dependencies', '--allow-missing-repository', '--no-rewrite-relative-links'];
  mkdirSync(dirname(vsix), { recursive: true });
  node([require.resolve('@vscode/vsce/vsce'), 'package', ...flags, '--out', vsix], { cwd: root });
  return vsix;
}
