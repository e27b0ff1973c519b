import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';

/** Runs a program to its end and returns what it printed. A failure throws, with all of its output. */
export function run(program: string, args: string[], options: SpawnSyncOptions = {}): string {
  // Windows starts a .cmd file only through its shell.
  const shell = /\.(cmd|bat)$/i.test(program);
  const quote = (word: string): string => (shell ? `"${word}"` : word);
  const { status, stdout, stderr, error } = spawnSync(quote(program), args.map(quote), {
    maxBuffer: 2 ** 28,
    ...options,
    shell,
    encoding: 'utf8',
  });
  if (status === 0) return stdout ?? '';
  throw new Error([`${program} ${args.join(' ')} failed.`, error?.message, stdout, stderr].filter(Boolean).join('\n'));
}

export function node(args: string[], options?: SpawnSyncOptions): string {
  return run(process.execPath, args, options);
}

export function npm(args: string[], cwd: string): string {
  return run(findOnPath('npm') ?? 'npm', args, { cwd });
}

/** The full path of the first of these programs that is on `PATH`. */
export function findOnPath(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const endings = process.platform === 'win32' ? ['.exe', '.cmd'] : [''];
  return names
    .flatMap((name) => folders.flatMap((folder) => endings.map((ending) => join(folder, name + ending))))
    .find(isExecutable);
}

export function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}
