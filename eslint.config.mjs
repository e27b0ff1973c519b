import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';

const engine = ['numeric', 'scores', 'estimators', 'calibration', 'inference', 'tests', 'planning'];
const places = [...engine, 'table', 'questions', 'analysis', 'report', 'cli', 'extension', 'webview', 'protocol'];

/** What each place may import beside `src/common`: `code` at run time, `types` for the compiler only. */
const layers = {
  'src/common': { code: [] },
  'src/engine/numeric': { code: [] },
  'src/engine/scores': { code: ['numeric'] },
  'src/engine/estimators': { code: ['numeric', 'scores'] },
  'src/engine/calibration': { code: ['numeric'] },
  'src/engine/inference': { code: ['numeric', 'scores', 'estimators', 'calibration'] },
  'src/engine/tests': { code: ['numeric', 'scores', 'estimators', 'calibration', 'inference'] },
  'src/engine/planning': { code: engine },
  'src/table': { code: [], node: true },
  'src/questions': { code: ['table', ...engine], types: ['analysis'] },
  'src/analysis': { code: ['table', 'questions', ...engine], node: true },
  'src/report': { code: [], types: ['analysis'] },
  'src/cli': { code: ['analysis', 'report'], node: true },
  'src/extension': { code: ['analysis', 'report', 'protocol'], node: true, vscode: true },
  'src/protocol': { code: [], types: ['analysis'] },
  webview: { code: ['protocol', 'report'], types: ['analysis'] },
};

function importRules([place, { code, types = [], node, vscode }]) {
  const name = place.split('/').at(-1);
  const patterns = places
    .filter((other) => other !== name && !code.includes(other))
    .map((other) => ({
      regex: `^(\\.\\./|\\./(?=\\.\\.))+(src/)?(engine/)?${other}(/|$)`,
      allowTypeImports: types.includes(other),
      message: `${place} may not import ${other}: see docs/architecture.md.`,
    }));
  if (engine.includes(name))
    patterns.push({
      regex: '/common/(words|numbers|nearest)$',
      message: 'The engine returns values: src/questions has the words.',
    });
  if (!node) patterns.push({ regex: '^node:', message: `${place} must run without Node.` });
  if (!vscode) patterns.push({ regex: '^vscode$', message: 'Only src/extension knows the editor.' });
  return {
    files: [`${place}/**`],
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
  };
}

export default ts.config(
  { ignores: ['dist', '.cache', '**/*.wasm.ts'] },
  js.configs.recommended,
  ts.configs.strict,
  { files: ['**/*.{js,mjs,cjs}'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['{src,webview,scripts}/**/*.{ts,tsx}'],
    ignores: ['**/*.as.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-unsafe-assignment': 'error',
      '@typescript-eslint/no-unsafe-return': 'error',
    },
  },
  ...Object.entries(layers)
    .map(importRules)
    .map((layer) => ({ ...layer, ignores: ['**/*.{json,css}'] })),
  {
    files: ['src/engine/**/*.ts'],
    rules: {
      'no-restricted-globals': ['error', 'process', 'Buffer', 'require', 'window', 'document'],
      'no-restricted-syntax': [
        'error',
        {
          selector: 'NewExpression[callee.name="InputError"]',
          message: 'Throw a Refusal with its fault: src/questions has the words.',
        },
      ],
    },
  },
);
