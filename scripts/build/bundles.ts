import { build, type BuildOptions, type Plugin } from 'esbuild';
import { readdirSync } from 'node:fs';
import { basename } from 'node:path';
import type { Catalog } from '../../src/analysis/types';

/** Keeps the module that `filter` finds in a bundle of its own, which loads on first use. */
function apart(name: string, filter: RegExp): Plugin {
  return {
    name: `${name}-apart`,
    setup: (bundler) => bundler.onResolve({ filter }, () => ({ path: `./${name}.js`, external: true })),
  };
}

/** Plot and linkedom are large and seldom needed. */
const documentsApart = apart('documents', /\/report\/documents$/);
/** A thread that only helps with passes starts in half the time without the tests. */
const tasksApart = apart('thread-tasks', /^\.\/task$/);

const LIBRARIES = 'src/table/libraries';

/**
 * Each file of `LIBRARIES` names the packages that one kind of data file needs, and becomes a bundle that loads on
 * first use. Our own code stays out of these, so that there is one `InputError` class.
 */
const librariesApart: Plugin = {
  name: 'libraries-apart',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\.?\/libraries\/[\w-]+$/ }, ({ path }) => ({
      path: `./${basename(path)}-library.js`,
      external: true,
    }));
  },
};

/** Puts the catalog's value in place of its module, which imports every test and so the whole engine. */
function catalogAsData(catalog: Catalog): Plugin {
  const contents = `export const catalog = JSON.parse(${JSON.stringify(JSON.stringify(catalog))});`;
  return {
    name: 'catalog-as-data',
    setup: (bundler) => bundler.onLoad({ filter: /[\\/]analysis[\\/]catalog\.ts$/ }, () => ({ contents })),
  };
}

/** stdlib traces its iterations through `debug`, whose loading is a tenth of a small run. */
const withoutTracing: Plugin = {
  name: 'without-tracing',
  setup(bundler) {
    bundler.onResolve({ filter: /^debug$/ }, ({ path }) => ({ path, namespace: 'silent' }));
    bundler.onLoad({ filter: /./, namespace: 'silent' }, () => ({ contents: 'module.exports = () => () => {};' }));
  },
};

/** The bundler would copy the editor's whole API for each file that imports it, a good part of activation. */
const editorApiOnce: Plugin = {
  name: 'editor-api-once',
  setup(bundler) {
    bundler.onResolve({ filter: /^vscode$/ }, ({ path, namespace }) =>
      namespace === 'api' ? { path, external: true } : { path, namespace: 'api' },
    );
    bundler.onLoad({ filter: /./, namespace: 'api' }, () => ({ contents: "export * from 'vscode';" }));
  },
};

/** How to build each file of `dist` that runs, by its name. */
export function bundles(catalog: Catalog, debug = false): Record<string, BuildOptions> {
  const common: BuildOptions = { bundle: true, minify: !debug, sourcemap: debug, legalComments: 'none' };
  const forNode = (entry: string, more?: BuildOptions): BuildOptions => ({
    ...common,
    entryPoints: [entry],
    platform: 'node',
    target: 'node20',
    // ES modules let the bundler drop what is not used.
    mainFields: ['module', 'main'],
    supported: { 'dynamic-import': false },
    plugins: [documentsApart, librariesApart, withoutTracing],
    ...more,
  });
  const libraries = readdirSync(LIBRARIES).map((file): [string, BuildOptions] => [
    `${basename(file, '.ts')}-library`,
    forNode(`${LIBRARIES}/${file}`, { plugins: [], charset: 'utf8' }),
  ]);
  return {
    ...Object.fromEntries(libraries),
    cli: forNode('src/cli/launcher.ts', { banner: { js: '#!/usr/bin/env node' } }),
    program: forNode('src/cli/main.ts'),
    index: forNode('src/index.ts'),
    thread: forNode('src/analysis/threads/main.ts', { plugins: [tasksApart, withoutTracing] }),
    'thread-tasks': forNode('src/analysis/threads/task.ts'),
    documents: forNode('src/report/documents.ts', { plugins: [], external: ['canvas'] }),
    extension: forNode('src/extension/main.ts', {
      plugins: [documentsApart, librariesApart, catalogAsData(catalog), editorApiOnce],
    }),
    worker: forNode('src/extension/worker/main.ts'),
    // VS Code 1.90 runs on Chromium 122.
    webview: { ...common, entryPoints: ['webview/main.tsx'], target: 'chrome122' },
  };
}

/** Writes the bundles, and returns the files that went into them. */
export async function bundleAll(catalog: Catalog, debug: boolean): Promise<string[]> {
  const built = await Promise.all(
    Object.entries(bundles(catalog, debug)).map(([name, options]) =>
      build({ ...options, outfile: `dist/${name}.js`, metafile: true }),
    ),
  );
  return built.flatMap(({ metafile }) => Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs)));
}
