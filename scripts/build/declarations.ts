import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import ts from 'typescript';

const folder = 'dist/types';

/** Writes the declarations of the library's entry, and of just the modules that they name. */
export function writeDeclarations(): void {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile) as { config: unknown };
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, '.');
  const pending = new Set([resolve('src/index.ts')]);
  const program = ts.createProgram([...pending], {
    ...options,
    noEmit: false,
    noCheck: true,
    declaration: true,
    emitDeclarationOnly: true,
  });
  rmSync(folder, { recursive: true, force: true });
  for (const source of pending) {
    const text = declarationOf(program, source);
    const target = join(folder, relative('src', source)).replace(/\.ts$/, '.d.ts');
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, text);
    for (const { fileName } of ts.preProcessFile(text).importedFiles) {
      const found = ts.resolveModuleName(fileName, source, options, ts.sys).resolvedModule;
      if (!found || found.isExternalLibraryImport) {
        throw new Error(`The public types in ${source} need "${fileName}", which users do not install.`);
      }
      pending.add(resolve(found.resolvedFileName));
    }
  }
  writeFileSync(join(folder, 'index.d.mts'), "export * from './index.js';\n");
}

function declarationOf(program: ts.Program, source: string): string {
  let declaration = '';
  program.emit(program.getSourceFile(source), (_, text) => (declaration = text));
  if (!declaration) throw new Error(`${source} has no declarations: run npm run typecheck.`);
  return declaration;
}
