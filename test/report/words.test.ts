import assert from 'node:assert/strict';
import { test } from 'node:test';
import { catalog } from '../../src/analysis';
import { renderPlanText, renderSentence, renderText } from '../../src/report';
import { hostileCsv } from './hostile';
import { outcomeOf, sampleOutcome } from './outcomes';

const oneLine = (text: string) => text.replace(/\s+/g, ' ');

for (const { id } of catalog.tests) {
  test(`${id}: the report and the sentence hold the verdict, the figures and the citation`, async () => {
    const outcome = await sampleOutcome(id);
    const { result, story } = outcome;
    const report = renderText(outcome, 'data.csv', true);
    assert.ok(report.split('\n').every((line) => line.length <= 80));
    for (const text of [oneLine(report), renderSentence(outcome)]) {
      for (const part of [story.verdict.slice(0, -1), story.effect, story.citation])
        assert.ok(text.includes(part), part);
      const statistic = Number(new RegExp(`${story.symbol} = (−?[\\d.]+)`).exec(text)[1].replace('−', '-'));
      assert.ok(Math.abs(statistic - result.statistic) <= 0.005);
      const pValue = Number(/p [=≤] ([\d.]+)/.exec(text.slice(text.indexOf(`${story.symbol} = `)))[1]);
      assert.ok(Math.abs(pValue - result.pValue) <= 0.005);
    }
    for (const { text } of result.notes) assert.ok(oneLine(report).includes(text));
  });
}

test('the wrong question comes before its verdict, and a floor has the asymptotic value beside it', async () => {
  const outcome = await sampleOutcome('location', { minus: null });
  const report = oneLine(renderText(outcome, 'trial.csv'));
  const question = report.indexOf(outcome.result.notes.find(({ code }) => code === 'far-center').text);
  assert.ok(question > 0 && question < report.indexOf(outcome.story.verdict));
  assert.match(report, /p ≤ 0\.01 \(.*; asymptotic p = \d\.\d × 10⁻/);
});

test('a name cannot move the cursor of a terminal', async () => {
  const csv = hostileCsv.replace('a|b', '\u001b[2J\u0007a\r\nb\u009b\u202e');
  const report = renderText(await outcomeOf(csv, { test: 'sphericity' }), '\u001b]0;x\u0007.csv');
  assert.doesNotMatch(report.replaceAll('\n', ''), /[\p{Cc}\u202e]/u);
  assert.ok(report.includes('<U+001B>[2J<U+0007>a b'));
});

test('a table too wide for the terminal is continued, and loses no column', async () => {
  const names = Array.from({ length: 12 }, (_, at) => `measure_${at + 10}`);
  const rows = Array.from({ length: 60 }, (_, row) =>
    names.map((_, at) => Math.sin(row * row * (at + 1) + at).toFixed(4)),
  );
  const lines = renderText(
    await outcomeOf([names, ...rows].join('\n'), { test: 'sphericity' }),
    'wide.csv',
    true,
  ).split('\n');
  assert.ok(lines.every((line) => line.length <= 80));
  assert.deepEqual(
    lines
      .filter((line) => line.startsWith('  Column '))
      .join()
      .match(/measure_\d+/g),
    names,
  );
});

test('a plan’s answer is its first line', () => {
  const simulated = {
    n: 1790,
    unit: 'row',
    power: 0.812,
    standardError: 0.008,
    samples: 2500,
    pValueMethod: 'asymptotic',
    notes: [],
  };
  const plans = [
    { plan: 'efficiency', efficiency: 2.2041, notes: [] },
    { plan: 'efficiency', efficiency: null, notes: [] },
    { plan: 'power', ...simulated },
    { plan: 'sample-size', ...simulated },
    { plan: 'sample-size', ...simulated, unit: 'subject', groups: 2 },
  ];
  assert.deepEqual(
    plans.map((plan) => renderPlanText(plan).split('\n')[0]),
    [
      'Efficiency: 2.204',
      'Efficiency: infinite',
      'Power: 81.2%',
      'Sample size: 1,790 rows',
      'Sample size: 1,790 subjects in all, over 2 groups',
    ],
  );
});

test('a short report fits 60 lines, keeps the answer and the warnings, and counts the tables that it lacks', async () => {
  const whole = await sampleOutcome('location', { minus: null });
  const table = (title, rows) => ({
    title,
    head: ['Row', 'Value'],
    rows: Array.from({ length: rows }, (_, i) => [`r${i}`, i]),
  });
  const outcome = {
    ...whole,
    story: { ...whole.story, tables: [table('First', 50), table('Second', 4), table('Third', 50)] },
  };
  const short = renderText(outcome, 'trial.csv');
  assert.ok(short.trimEnd().split('\n').length <= 60);
  const warnings = outcome.result.notes.filter(({ kind }) => kind === 'warning');
  assert.ok(warnings.length > 0);
  for (const part of [outcome.story.verdict, ...warnings.map(({ text }) => text)])
    assert.ok(oneLine(short).includes(part));
  assert.match(short, /^First \(first \d+ rows\)$[^]*^Second$[^]*^Add --full .*1 more table\.$/m);
  assert.equal(renderText(outcome, 'trial.csv', true).match(/^ {2}r\d+/gm).length, 104);
});

test("a paper's sentence has a warning's fact and not its advice, and a stored note with only its text still shows", async () => {
  const walk = Array.from(
    { length: 60 },
    (_, t) => `${(t + Math.sin(t * t)).toFixed(3)},${Math.cos(t * t).toFixed(3)}`,
  );
  const outcome = await outcomeOf(['level,noise', ...walk].join('\n'), { test: 'varma', fit: 1, columns: [1, 2] });
  const { text } = outcome.result.notes.find(({ code }) => code === 'trend');
  assert.match(text, /Test its changes instead\.$/);
  assert.match(renderSentence(outcome), /"level" trends or wanders like a random walk\./);
  assert.doesNotMatch(renderSentence(outcome), /Test its changes/);
  assert.ok(renderSentence({ ...outcome, story: { ...outcome.story, notes: undefined } }).includes(text));
});
