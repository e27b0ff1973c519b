import assert from 'node:assert/strict';
import { test } from 'node:test';
import { renderLatex, renderMarkdown, renderSentence, renderSummary, renderText } from '../../src/report';
import { renderFigureSvg, renderHtml } from '../../src/report/documents';
import { outcomeOf } from './outcomes';

const oneLine = (text: string) => text.replace(/\s+/g, ' ');
const noise = (row: number, column: number) => Math.sin(row * row * (column + 1) + column);

const plots = [
  'plot,soil,age,height,girth',
  ...Array.from({ length: 40 }, (_, row) =>
    [
      `Plot ${String.fromCharCode(65 + (row % 26), 97 + Math.floor(row / 26))}`,
      row % 2 ? 'clay' : 'sand',
      20 + ((row * 7) % 31),
      row === 9 ? '' : Math.exp(noise(row, 1) + (row % 2)).toFixed(3),
      Math.exp(noise(row, 2)).toFixed(3),
    ].join(','),
  ),
].join('\n');

const chosen = {
  test: 'groups',
  columns: ['height', 'girth'],
  by: 'soil',
  transform: 'log',
  where: { age: { '>=': 21 } },
  omit: [4],
};

test('the sentence names the columns, the transform, the filter and the rows left out', async () => {
  const sentence = renderSentence(await outcomeOf(plots, chosen));
  const start =
    'We tested "height" and "girth" (as logarithms), grouped by "soil". The data were limited to age ≥ 21. We left out 1 row by choice ("Plot Ca" on line 4), and 1 row for missing values.';
  assert.equal(sentence.slice(0, start.length), start);
});

test('every export says that a row was omitted', async () => {
  const outcome = await outcomeOf(plots, chosen);
  const reports = [renderText, renderMarkdown, renderLatex, renderHtml, renderSummary].map((render) =>
    render(outcome, 'plots.csv'),
  );
  const figure = renderFigureSvg(outcome, outcome.figures[0].id).replace(/<[^>]*>/g, ' ');
  for (const text of [...reports, figure]) assert.match(oneLine(text), /1 row,? by choice.*Plot Ca/);
  assert.doesNotMatch(renderText(await outcomeOf(plots, { ...chosen, omit: null }), 'plots.csv'), /by choice/);
});

test('the sentence keeps a warning, without its advice to whoever runs the test', async () => {
  const outcome = await outcomeOf(plots, chosen);
  const notes = [
    { kind: 'warning', code: 'a', text: '"Use. Try" is skewed. Use logs.', fact: '"Use. Try" is skewed.' },
    { kind: 'info', code: 'b', text: 'Some values are tied.' },
  ];
  assert.match(
    renderSentence({ ...outcome, story: { ...outcome.story, notes } }),
    /Caution: "Use\. Try" is skewed\. Method:/,
  );
});

test('an inconclusive verdict is marked, and its reason follows at once', async () => {
  const outcome = await outcomeOf('gain\n1.5\n2.5\n-0.2', { test: 'location' });
  const reason = outcome.result.notes.find(({ code }) => code === 'few-rows').text;
  assert.ok(
    oneLine(renderText(outcome, 'a.csv')).includes(`Inconclusive. ${outcome.story.verdict} Warning: ${reason}`),
  );
  assert.match(renderSentence(outcome), /The test was inconclusive\./);
});

test('a safeguard’s sentence stands once, beside the test', async () => {
  const outcome = await outcomeOf(plots, chosen);
  const notes = [{ kind: 'info', code: 'guard', text: 'The spreads differ.' }];
  const guarded = {
    ...outcome,
    result: { ...outcome.result, safeguard: 'guard', notes },
    story: { ...outcome.story, notes },
  };
  assert.deepEqual(oneLine(renderText(guarded, 'a.csv')).match(/\S+ The spreads differ\./g), [
    'Safeguard The spreads differ.',
  ]);
  assert.ok(renderSentence(guarded).endsWith('The spreads differ.'));
});

test('a result stored by the first release is reported, with no verdict field, roles or analysis', async () => {
  const { result, story } = structuredClone(await outcomeOf(plots, { test: 'groups', by: 'soil' }));
  delete result.verdict;
  delete result.safeguard;
  delete result.reading.roles;
  for (const render of [renderText, renderSummary, renderSentence]) {
    const text = oneLine(render({ result, story }, 'a.csv'));
    assert.ok(text.includes(story.verdict.slice(0, -1)));
    assert.doesNotMatch(text, /undefined|nconclusive/);
  }
});

test('a report stays short with 20,000 columns, and counts what it leaves out', async () => {
  const { result, story } = await outcomeOf(plots, chosen);
  const columns = Array.from({ length: 20_000 }, (_, at) => `gene ${at}`);
  const tables = [{ title: 'Columns', head: ['Column', 'Estimate'], rows: columns.map((name) => [name, 1.5]) }];
  const wide = { result: { ...result, columns }, story: { ...story, tables } };
  const report = renderText(wide, 'genes.csv', true);
  assert.ok(report.split('\n').length < 80 && renderSentence(wide).length < 1200);
  assert.match(oneLine(report), /and 19,988 more.*the first 30 of its 20,000 rows/);
});
