// Files as other programs save them, each beside its clean twin, and files whose columns must get their roles.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { analyze } from '../../../src';
import { near } from '../../support';

const cases = JSON.parse(readFileSync('test/fixtures/questions.json', 'utf8')).filter(({ group }) =>
  ['exports', 'roles'].includes(group),
);
const run = (analysis) => analyze({ ...analysis, file: `test/fixtures/${analysis.file}` }, { threads: 1 });
const pattern = (source: string) => new RegExp(source, 'i');

for (const { analysis, expect } of cases) {
  test(JSON.stringify(analysis), async () => {
    const {
      sameAs,
      ignoreCenter,
      error,
      says,
      orSays,
      uses = [],
      leavesOut = [],
      quiet = [],
      names,
      ...figures
    } = expect;
    const got = await run(analysis).catch((thrown) =>
      thrown.name === 'InputError' ? { refusal: thrown.message } : Promise.reject(thrown),
    );
    const warnings = (got.notes ?? []).filter(({ kind }) => kind === 'warning');
    const said = got.refusal?.replaceAll(analysis.file, '') ?? warnings.map(({ text }) => text).join(' ');
    if (error) assert.ok(got.refusal, 'It gave a result.');
    for (const source of error ?? says ?? []) assert.match(said, pattern(source));
    if (error || says || (orSays && pattern(orSays).test(said))) return;

    assert.equal(got.refusal, undefined);
    for (const [key, value] of Object.entries(figures)) near(got[key], value, 1e-6, key);
    assert.deepEqual(
      uses.filter((name) => !got.columns.includes(name)),
      [],
    );
    assert.deepEqual(
      leavesOut.filter((name) => got.columns.includes(name)),
      [],
    );
    assert.deepEqual(
      warnings.filter(({ code }) => quiet.includes(code)),
      [],
    );
    if (names) assert.match(got.columns.join(), pattern(names));
    if (!sameAs) return;
    const clean = await run(sameAs);
    for (const key of ['n', 'k', 'statistic']) near(got[key], clean[key], 1e-6, key);
    for (const key of ignoreCenter ? [] : ['center', 'crossCorrelations'])
      near(got.estimates[key] ?? [], clean.estimates[key] ?? [], 1e-6, key);
  });
}
