import assert from 'node:assert/strict';
import { test } from 'node:test';
import { analyze } from '../../src';
import { catalog, fileSource, Session } from '../../src/analysis';
import { parseAnalysisFile } from '../../src/analysis/analysis-file';
import { Cancelled } from '../../src/common/monitor';

const sourceOf = ({ sample }) => fileSource(`media/samples/${sample.file}`);
const location = catalog.tests.find(({ id }) => id === 'location');
const paired = { test: 'location', ...location.sample.keys };

for (const descriptor of catalog.tests) {
  test(`${descriptor.id}: on its sample the rank and classical tests part ways, with no warning`, async () => {
    const [session, source] = [new Session(), await sourceOf(descriptor)];
    const analysis = { test: descriptor.id, ...descriptor.sample.keys, replicates: 199 };
    const { result } = await session.run(analysis, source);
    assert.deepEqual(
      result.notes.filter(({ kind }) => kind === 'warning'),
      [],
    );
    const { rows, disagreement, suggestion } = await session.compare(analysis, source);
    assert.deepEqual(
      rows.filter(({ current }) => current).map(({ pValue }) => pValue),
      [result.pValue],
    );
    assert.notEqual(rows.find(({ classical }) => classical).pValue <= 0.05, result.pValue <= 0.05);
    assert.ok(disagreement.rows.length > 0);
    assert.ok(rows.some(({ set }) => set.score === suggestion.score));
  });
}

test('a changed score does not read the file again, and gives what a fresh run gives', async () => {
  const [session, source] = [new Session(), await sourceOf(location)];
  await session.run(paired, source);
  const unreadable = { ...source, chunks: () => assert.fail('The file was read again.') };
  for (const change of [{ score: 'sign' }, { model: 'elliptical' }, { center: [1, 1] }, { alpha: 0.2 }]) {
    const [kept, fresh] = [
      await session.run({ ...paired, ...change }, unreadable),
      await new Session().run({ ...paired, ...change }, source),
    ];
    assert.deepEqual(kept.result, fresh.result);
  }
});

test('the asymptotic value comes first, marked as provisional, and resampling can be cancelled', async () => {
  const provisional = [];
  const monitor = { cancelled: () => provisional.length > 0, progress() {} };
  await assert.rejects(
    new Session().run(paired, await sourceOf(location), {
      monitor,
      onEarly: (outcome) => provisional.push(outcome),
    }),
    Cancelled,
  );
  assert.deepEqual(
    provisional.map((outcome) => [outcome.provisional, outcome.result.pValueMethod]),
    [[true, 'asymptotic']],
  );
});

test('keys are checked, and one that does not apply is noted', async () => {
  const analysis = { ...paired, file: 'media/samples/trial.csv' };
  await assert.rejects(analyze({ ...analysis, version: 2, newKey: 1 }), /"version" is 2.*Update/);
  await assert.rejects(
    analyze({ ...analysis, format: { decimals: ',' } }),
    /"format.decimals".*Did you mean "decimal"/,
  );
  await assert.rejects(analyze({ ...analysis, alpha: NaN }), /"alpha" must be a number above 0 and below 1, not NaN/);
  await assert.rejects(analyze({ ...analysis, data: [[1]] }), /not both/);
  const { notes, score } = await analyze({ ...analysis, method: 'hotelling', score: 'sign' });
  assert.equal(score, null);
  assert.match(notes.find(({ code }) => code === 'unused-key').text, /"score"/);
});

test('an analysis file that is damaged, too deep or too large is refused', () => {
  const parse = (text) => () => parseAnalysisFile(Buffer.from(text));
  assert.deepEqual(parse('\uFEFF{"file": "[[[\\"[[["}')(), { items: [{ file: '[[["[[[' }], list: false });
  assert.throws(parse('{\n"test": "location"\n"file": 1}'), /not valid JSON, on line 3/);
  assert.throws(parse('['.repeat(1e6)), /limit on depth is 16/);
  assert.throws(parse(' '.repeat(2 ** 24 + 1)), /limit is 16,777,216/);
});
