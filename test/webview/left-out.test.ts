import assert from 'node:assert/strict';
import { test } from 'node:test';
import { renderSentence } from '../../src/report';
import { leftOutItems } from '../../webview/model/panel-words';
import { outcomeOf } from '../report/outcomes';

const value = (at: number) => Math.sin(at * at).toFixed(3);

test('columns that were left out for one reason are named together', async () => {
  const rows = Array.from({ length: 24 }, (_, at) => [...[2, 3, 4, 5].map((n) => 'abcde'[at % n]), value(at)]);
  const outcome = await outcomeOf(['site,arm,lab,kit,gain', ...rows.toSpliced(9, 0, ['a,a,a,a,NA'])].join('\n'), {
    test: 'location',
  });
  const [columns, ...rest] = leftOutItems(outcome);
  assert.match(columns, /^site, arm and 2 more \(.+\)$/);
  assert.deepEqual(rest, ['1 row with a missing value']);
});

test('a subject who lacks an occasion is named under the question and in the sentence for a paper', async () => {
  const rows = Array.from({ length: 35 }, (_, at) => [`s${Math.floor(at / 3)}`, at % 3, value(at)]);
  const keys = { test: 'repeated', columns: ['grip'], subject: 'patient', within: 'week', safeguard: false };
  const outcome = await outcomeOf(['patient,week,grip', ...rows].join('\n'), keys);
  assert.deepEqual(leftOutItems(outcome), ['1 of 12 subjects, for lack of an occasion']);
  assert.match(renderSentence(outcome), /1 of 12 subjects .*"s11"/);
});
