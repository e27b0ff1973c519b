// What programs may rely on. Add to the `added` part of test/fixtures/public-surface.json on purpose; never remove.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import * as library from '../src';
import { catalog } from '../src/analysis';
import { buildProgram } from '../src/cli/program';

const pinned = JSON.parse(readFileSync('test/fixtures/public-surface.json', 'utf8'));

/** The path of every field, with `[]` for the items of a list. */
function fieldsOf(value, path = '') {
  if (Array.isArray(value)) return [...new Set(value.flatMap((item) => fieldsOf(item, `${path}[]`)))];
  if (typeof value !== 'object' || value === null || path.endsWith('.set')) return [];
  return Object.entries(value).flatMap(([key, inner]) => [`${path}.${key}`, ...fieldsOf(inner, `${path}.${key}`)]);
}

function flagsOf(command, name) {
  const own = [name, command.options.map(({ long }) => long).join(' ')];
  return [own, ...command.commands.flatMap((inner) => flagsOf(inner, `${name} ${inner.name()}`))];
}

const surfaces = {
  exports: () => Object.keys(library).sort(),
  flags: () => Object.fromEntries(flagsOf(buildProgram(), 'rankwise')),
  keys: () => {
    const spelled = ({ name, type, default: fallback }) =>
      [
        name,
        ...(fallback === undefined ? [] : ['=', fallback]),
        ...(type.keys?.map((key) => `.${key.name}`) ?? []),
        ...(type.choices?.map(({ value }) => `[${value}]`) ?? []),
      ].join('');
    return Object.fromEntries(catalog.tests.map(({ id, keys }) => [id, keys.map(spelled).join(' ')]));
  },
  results: async () => {
    const analyses = [
      ...catalog.tests.map(({ id, sample }) => ({ test: id, file: `media/samples/${sample.file}`, ...sample.keys })),
      { test: 'varma', file: 'media/samples/sensors.csv', fit: 1 },
    ];
    const study = { analysis: { test: 'location' }, population: { k: 1, density: 'normal', center: [1] }, samples: 50 };
    const plans = [
      { plan: 'efficiency', problem: 'shape', density: 't:5', k: 2 },
      { plan: 'power', ...study, n: 20 },
      { plan: 'sample-size', ...study },
    ];
    const results = await Promise.all([
      ...analyses.map((analysis) => library.analyze({ ...analysis, replicates: 99 })),
      ...plans.map((plan) => library.plan(plan)),
    ]);
    const ofNotes = (field) => field.startsWith('.notes[]');
    const [notes, lines] = [
      fieldsOf(results.flatMap((result) => result.notes)),
      results.map(
        (result) =>
          `${result.test ?? result.plan}: ${fieldsOf(result)
            .filter((field) => !ofNotes(field))
            .join(' ')}`,
      ),
    ];
    return [...lines, `notes: ${notes.sort().join(' ')}`];
  },
};

/** One word for each thing promised: a key, its default, each of its choices and each of its parts. */
function keyWords(spelled) {
  const [head] = spelled.match(/^[^[]*/);
  const [name, ...parts] = head.includes('=') ? [head.split('=')[0]] : head.split('.');
  return [
    name,
    ...(head.includes('=') ? [head] : []),
    ...parts.map((part) => `${name}.${part}`),
    ...(spelled.match(/\[.*?\]/g) ?? []).map((choice) => name + choice),
  ];
}

/** A surface as a sorted list of "owner: word". */
function promises(surface, words) {
  const lines = Array.isArray(surface) ? surface : Object.entries(surface).map((entry) => entry.join(': '));
  const all = lines.flatMap((line) => {
    const [owner, text = ''] = line.split(': ');
    return [
      owner,
      ...text
        .split(' ')
        .filter(Boolean)
        .flatMap(words)
        .map((word) => `${owner}: ${word}`),
    ];
  });
  return [...new Set(all)].sort();
}

for (const [name, current] of Object.entries(surfaces)) {
  test(`the public ${name} are those released, and those added on purpose`, async () => {
    const words = name === 'keys' ? keyWords : (word) => [word];
    const now = promises(await current(), words);
    const promised = [pinned[name], pinned.added[name] ?? []].flatMap((surface) => promises(surface, words));
    const lost = promised.filter((promise) => !now.includes(promise));
    const unpinned = now.filter((promise) => !promised.includes(promise));
    assert.deepEqual({ lost, unpinned }, { lost: [], unpinned: [] });
  });
}
