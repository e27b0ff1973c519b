import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runAnalysis } from '../../src/analysis';
import { columnSummary } from '../../src/extension/history/column-summary';
import { parseVersion1 } from '../../src/extension/history/format';
import { labelOf } from '../../src/extension/history/label';
import { version1Text } from './first-release';

const run = (keys) => runAnalysis({ file: 'media/samples/trial.csv', pValue: 'asymptotic', ...keys }, {});
const afterP = (entries) => entries.map((entry) => labelOf(entry, entries).label.replace(/^p .*? · /, ''));
const columns = ['pulse before', 'pulse after', 'pressure before', 'pressure after'];

test('an entry is labelled by what tells it from the others', async () => {
  const changes = [{}, { where: { sex: 'male' } }, { columns: columns.slice(1) }, { omit: [7] }, { alpha: 0.01 }];
  const entries = await Promise.all(changes.map((keys) => run({ test: 'location', columns, ...keys })));
  const others = (index: number) => afterP([entries[0], entries[index]])[1];
  assert.deepEqual(afterP([entries[0], await run({ test: 'sphericity' })]), ['Location', 'Sphericity']);
  assert.equal(others(1), 'sex = male');
  assert.equal(others(2), 'without pulse before');
  assert.match(others(3), /^without .*line 7$/);
  assert.match(others(4), /: 0\.01$/);
  assert.equal(new Set(afterP(entries)).size, entries.length);
});

test("a header's hover has that column's own estimates, and its part in the result", async () => {
  const entry = await run({ test: 'groups', by: 'sex', columns: ['pulse before', 'pressure before'] });
  const summary = columnSummary('pressure before', [entry]);
  assert.match(summary, /^\*\*pressure before\*\* · measurement\n\nCompare groups, with 1 more: p = /);
  for (const { label, center } of entry.result.estimates.groups)
    assert.match(summary, new RegExp(`^\\| ${label} .*\\| ${center[1].toFixed(0)}`, 'm'));
  assert.doesNotMatch(summary, /pulse/);
  assert.match(columnSummary('sex', [entry]), /as the groups: p = [^|]*$/);
});

test("the first release's entries have labels and hovers", () => {
  const entries = parseVersion1(version1Text);
  assert.deepEqual(
    afterP(entries),
    entries.map(({ story }) => story.title),
  );
  assert.match(columnSummary('pulse before', entries), /pulse after − pulse before \| −2\.16/);
});
