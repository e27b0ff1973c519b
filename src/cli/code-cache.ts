import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Script } from 'node:vm';

/** Compiled code suits only the Node that made it, so the name says which. */
export const CACHE_FILE = `program-${process.version}-${process.platform}-${process.arch}.cache`;

/**
 * Runs `program.js` of that folder as a CommonJS module, from the bytecode that the build saved beside it where
 * there is any. Compiling would otherwise be most of a small run.
 */
export function runProgram(folder: string): Script {
  const [filename, cache] = [join(folder, 'program.js'), join(folder, CACHE_FILE)];
  const source = `(function (require, __dirname) {${readFileSync(filename, 'utf8')}\n})`;
  const script = new Script(source, { filename, cachedData: existsSync(cache) ? readFileSync(cache) : undefined });
  (script.runInThisContext() as (load: NodeJS.Require, folder: string) => void)(createRequire(filename), folder);
  return script;
}
