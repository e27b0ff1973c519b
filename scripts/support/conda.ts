import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { downloads } from './places';
import { findOnPath, run } from './run';

/** Installs a package from conda-forge once, and returns the path of its program. `otherwise` is for who has no conda. */
export function condaProgram(spec: string, program: string, otherwise: string): string {
  const folder = join(downloads, spec.replace('=', '-'));
  const path = join(folder, 'bin', program);
  if (existsSync(path)) return path;
  const conda = findOnPath('micromamba', 'mamba', 'conda');
  if (!conda) throw new Error(`${otherwise} Or put micromamba on PATH, and it is installed from conda-forge.`);
  console.error(`Installing ${spec} in ${folder} …`);
  run(conda, ['create', '--yes', '--prefix', folder, '--override-channels', '--channel', 'conda-forge', spec]);
  return path;
}
