import { build, type BuildOptions, type Plugin } from 'esbuild';
import { existsSync, writeFileSync } from 'node:fs';

/** Plot and linkedom are large and seldom needed, so they stay in one file that loads on first use. */
const documentsApart: Plugin = {
  name: 'documents-apart',
  setup(bundler) {
    bundler.onResolve({ filter: /\/report\/documents$/ }, () => ({ path: './documents.js', external: true }));
  },
};

const forNode: BuildOptions = {
  platform: 'node',
  target: 'node20',
  // ES modules let the bundler drop what is not used.
  mainFields: ['module', 'main'],
  supported: { 'dynamic-import': false },
  plugins: [documentsApart],
};

/** Each file of `dist` that runs, by its name. */
const bundles: Record<string, BuildOptions & { entry: string }> = {
  cli: { ...forNode, entry: 'src/cli/main.ts', banner: { js: '#!/usr/bin/env node' } },
  index: { ...forNode, entry: 'src/index.ts' },
  thread: { ...forNode, entry: 'src/analysis/threads/main.ts' },
  documents: { ...forNode, entry: 'src/report/documents.ts', plugins: [], external: ['canvas'] },
  webview: { entry: 'webview/main.tsx', platform: 'browser', target: 'chrome122' },
};

/** Writes the bundles, and returns the files that went into them. */
export async function bundleAll(): Promise<string[]> {
  const built = await Promise.all(
    Object.entries(bundles)
      .filter(([, { entry }]) => existsSync(entry))
      .map(([name, { entry, ...options }]) =>
        build({
          ...options,
          entryPoints: { [name]: entry },
          outdir: 'dist',
          bundle: true,
          minify: true,
          legalComments: 'none',
          metafile: true,
        }),
      ),
  );
  // One copy of the library serves `import` and `require`, so `instanceof` holds across them.
  writeFileSync('dist/index.mjs', "export * from './index.js';\n");
  return built.flatMap(({ metafile }) => Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs)));
}
