import { existsSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Compiles each AssemblyScript file `name.as.ts` into `name.wasm.ts`, a module that exports its bytes. */
export async function compileKernels(folder: string): Promise<void> {
  const sources = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.as.ts'));
  for (const source of sources.map((name) => join(folder, name))) {
    const target = source.replace(/\.as\.ts$/, '.wasm.ts');
    if (existsSync(target) && statSync(target).mtimeMs > statSync(source).mtimeMs) continue;
    writeFileSync(target, `export const bytes = Uint8Array.of(${(await compile(source)).join()});\n`);
  }
}

async function compile(source: string): Promise<Uint8Array> {
  const { main } = await import('assemblyscript/asc');
  let binary: Uint8Array | undefined;
  const flags = ['--outFile', 'kernel.wasm', '-O3', '--runtime', 'stub', '--enable', 'simd', '--noAssert'];
  const { error, stderr } = await main([source, ...flags], {
    writeFile: (_, contents) => {
      if (typeof contents !== 'string') binary = contents;
    },
  });
  if (error || !binary) throw new Error(`${source} does not compile:\n${stderr.toString()}`);
  return binary;
}
