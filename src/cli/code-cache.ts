import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import Module from 'node:module';
import { join } from 'node:path';
import { Script } from 'node:vm';

/** Bytecode suits only the Node that made it, so the name says which. */
export const CACHE_FILE = `program-${process.version}-${process.platform}-${process.arch}.cache`;

/** V8 checks only the length of the source, and aborts on damaged bytecode. So the file starts with a digest of both. */
function digestOf(source: Buffer, bytecode: Buffer): Buffer {
  return createHash('sha1').update(source).update(bytecode).digest();
}
const DIGEST_BYTES = 20;

/** The bytecode that the build saved for this very source, if it is whole. */
export function readBytecode(folder: string, source: Buffer): Buffer | undefined {
  try {
    const file = readFileSync(join(folder, CACHE_FILE));
    const bytecode = file.subarray(DIGEST_BYTES);
    return digestOf(source, bytecode).equals(file.subarray(0, DIGEST_BYTES)) ? bytecode : undefined;
  } catch {
    return undefined;
  }
}

export function cacheFileOf(source: Buffer, script: Script): Buffer {
  const bytecode = script.createCachedData();
  return Buffer.concat([digestOf(source, bytecode), bytecode]);
}

/** Runs `source` as the CommonJS module `program.js` of that folder. */
export function runProgram(folder: string, source: Buffer, cachedData?: Buffer): Script {
  const filename = join(folder, 'program.js');
  const script = new Script(`(function (require, __dirname) {${source.toString()}\n})`, { filename, cachedData });
  const main = script.runInThisContext() as (load: NodeJS.Require, folder: string) => void;
  main(Module.createRequire(filename), folder);
  return script;
}
