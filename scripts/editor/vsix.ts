import { mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root } from '../support/places';
import { node } from '../support/run';

export const vsixPath = join(root, '.cache', 'rankwise.vsix');

/** Packages the built extension, and returns the path of the `.vsix`. */
export function packageVsix(vsix = vsixPath): string {
  const flags = ['--no-dependencies', '--allow-missing-repository', '--readme-path', 'dist/details.md'];
  mkdirSync(dirname(vsix), { recursive: true });
  node([join(root, 'node_modules', '@vscode', 'vsce', 'vsce'), 'package', ...flags, '--out', vsix], { cwd: root });
  return vsix;
}
