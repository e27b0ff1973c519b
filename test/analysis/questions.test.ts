// Whole questions: verdicts outside the papers' range, designs, roles, and files as other programs save them, each
// beside its clean twin. The expected values come from an independent implementation in R.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { analyze } from '../../src';
import { near } from '../support';

const cases = JSON.parse(readFileSync('test/fixtures/questions.json', 'utf8'));
const run = (analysis) => analyze({ ...analysis, file: `test/fixtures/${analysis.file}` }, { threads: 1 });
const pattern = (source: string) => new RegExp(source, 'i');

function checkFigures(got, { verdict, pAtLeast, pValue, within = 1e-5, terms, ...figures }) {
  if (verdict) assert.ok(verdict.includes(got.verdict), `The verdict is ${got.verdict}.`);
  if (pAtLeast) assert.ok(got.pValue >= pAtLeast, `The p-value is ${got.pValue}.`);
  if (pValue) near(got.pValue / pValue, 1, within, 'pValue');
  for (const [key, value] of Object.entries(figures)) near(got[key], value, 1e-6, key);
  if (!terms) return;
  assert.deepEqual(
    got.estimates.terms.map(({ term }) => term),
    terms.map(({ term }) => term),
  );
  terms.forEach(({ statistic, pValue }, t) => checkFigures(got.estimates.terms[t], { statistic, pValue }));
}

async function checkTwin(got, twin, ignoreCenter) {
  const clean = await run(twin);
  for (const key of ['n', 'k', 'statistic']) near(got[key], clean[key], 1e-6, key);
  for (const key of ignoreCenter ? [] : ['center', 'crossCorrelations'])
    near(got.estimates[key] ?? [], clean.estimates[key] ?? [], 1e-6, key);
}

for (const { analysis, expect } of cases) {
  test(JSON.stringify(analysis), async () => {
    const { sameAs, ignoreCenter, error, says, orSays, ...ofResult } = expect;
    const { uses = [], leavesOut = [], quiet = [], has = [], names, ...figures } = ofResult;
    const got = await run(analysis).catch((thrown) =>
      thrown.name === 'InputError' ? { refusal: thrown.message } : Promise.reject(thrown),
    );
    const warnings = (got.notes ?? []).filter(({ kind }) => kind === 'warning');
    const said = got.refusal?.replaceAll(analysis.file, '') ?? warnings.map(({ text }) => text).join(' ');
    if (error) assert.ok(got.refusal, 'It gave a result.');
    for (const source of error ?? says ?? []) assert.match(said, pattern(source));
    if (error || says || (orSays && pattern(orSays).test(said))) return;

    assert.equal(got.refusal, undefined);
    checkFigures(got, figures);
    for (const name of uses) assert.ok(got.columns.includes(name), `${name} is left out.`);
    for (const name of leavesOut) assert.ok(!got.columns.includes(name), `${name} is tested.`);
    for (const code of quiet) assert.ok(!warnings.some((note) => note.code === code), `It warns of ${code}.`);
    if (names) assert.match(got.columns.join(), pattern(names));
    for (const { in: list, where } of has) {
      const matches = (item) => Object.entries(where).every(([key, value]) => item[key] === value);
      assert.ok(got.estimates[list].some(matches), `${list} has no ${JSON.stringify(where)}.`);
    }
    if (sameAs) await checkTwin(got, sameAs, ignoreCenter);
  });
}
