import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Compiles each AssemblyScript file `name.as.ts` that no other imports into `name.wasm.ts`, which exports its bytes. */
export async function compileKernels(folder: string): Promise<void> {
  const sources = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.as.ts'))
    .map((name) => join(folder, name));
  const imported = sources.flatMap(importsOf);
  const modified = (path: string): number => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const newest = Math.max(...[...sources, __filename].map(modified));
  for (const source of sources.filter((path) => !imported.includes(path))) {
    const target = source.replace(/\.as\.ts$/, '.wasm.ts');
    if (modified(target) > newest) continue;
    writeFileSync(target, `export const bytes = Uint8Array.of(${(await compile(source)).join()});\n`);
  }
}

function importsOf(source: string): string[] {
  const imports = readFileSync(source, 'utf8').matchAll(/from '(\..*\.as)'/g);
  return [...imports].map(([, path]) => join(dirname(source), `${path}.ts`));
}

async function compile(source: string): Promise<Uint8Array> {
  const { main } = await import('assemblyscript/asc');
  let binary: Uint8Array | undefined;
  const memory = ['--runtime', 'stub', '--importMemory', '--noExportMemory'];
  const flags = ['--outFile', 'kernel.wasm', '-O3', ...memory, '--enable', 'simd', '--noAssert'];
  const { error, stderr } = await main([source, ...flags], {
    writeFile: (_, contents) => {
      if (typeof contents !== 'string') binary = contents;
    },
  });
  if (error || !binary) throw new Error(`${source} does not compile:\n${stderr.toString()}`);
  return binary;
}
