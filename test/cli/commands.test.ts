import assert from 'node:assert/strict';
import { copyFileSync, readFileSync, writeFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { analyze, plan } from '../../src';
import { catalog } from '../../src/analysis';
import { rankwise, scratchFolder } from './support';

const folder = scratchFolder();
const json = (args, input?) => JSON.parse(rankwise([...args, '--json'], input).stdout);

test('--help shows an example for each test', () => {
  const { stdout, status } = rankwise(['--help']);
  assert.equal(status, 0);
  for (const { id, sample } of catalog.tests) assert.ok(stdout.includes(`rankwise ${id} ${sample.file}`));
});

test('flags, standard input and the library give one result', async () => {
  const flags = [
    '--columns',
    '1,y error',
    '--rows',
    '11:100',
    '--center',
    '-0.1,0',
    '--shape',
    '1,0;0,2',
    '--score',
    't:3',
  ];
  const keys = {
    columns: [1, 2],
    rows: [11, 100],
    center: [-0.1, 0],
    shape: [
      [1, 0],
      [0, 2],
    ],
    score: 't:3',
  };
  const expected = await analyze({ test: 'sphericity', file: 'media/samples/positions.csv', ...keys });
  assert.deepEqual(json(['sphericity', 'positions.csv', ...flags]), expected);
  assert.deepEqual(json(['sphericity', '-', ...flags], readFileSync('media/samples/positions.csv', 'utf8')), expected);
});

test('the number of threads changes no result', () => {
  const replicates = [
    'pca-share',
    'sensors.csv',
    '--explained',
    '0.87',
    '--p-value',
    'resampled',
    '--replicates',
    '20000',
  ];
  const samples = [
    'power',
    'location',
    '--k',
    '2',
    '--density',
    't:3',
    '--center',
    '0.2,0',
    '--n',
    '100',
    '--samples',
    '10000',
  ];
  for (const args of [replicates, samples])
    assert.deepEqual(json([...args, '--threads', '2']), json([...args, '--threads', '1']));
});

test('in a plan, --center is the population and --null-center the null', async () => {
  const flags = [
    '--k',
    '2',
    '--density',
    'normal',
    '--center',
    '1,1',
    '--null-center',
    '1,0.7',
    '--n',
    '40',
    '--samples',
    '200',
  ];
  const [analysis, population] = [
    { test: 'location', center: [1, 0.7] },
    { k: 2, density: 'normal', center: [1, 1] },
  ];
  assert.deepEqual(
    json(['power', 'location', ...flags]),
    await plan({ plan: 'power', analysis, population, n: 40, samples: 200 }),
  );
});

test('a simulated sample can be piped into a test', () => {
  const groups = '[{"center":[0,0]},{"center":[3,0]}]';
  const { stdout } = rankwise(['simulate', '--k', '2', '--density', 't:3', '--groups', groups, '--n', '40']);
  const { n, pValue } = json(['groups', '-'], stdout);
  assert.deepEqual([n, pValue], [40, 0.0005]);
});

test('run goes on past a bad item, and finds data beside the analysis file', () => {
  copyFileSync('media/samples/sensors.csv', join(folder, 'here.csv'));
  const items = [
    { test: 'pca-share', file: 'absent.csv' },
    7,
    { test: 'pca-share', file: 'here.csv' },
    { plan: 'efficiency', problem: 'shape', density: 't:5', k: 2 },
  ];
  writeFileSync(join(folder, 'list.rankwise.json'), JSON.stringify(items));
  const { stdout, status } = rankwise(['run', join(folder, 'list.rankwise.json'), '--json']);
  const [absent, number, result, ratio] = JSON.parse(stdout);
  assert.match(absent.error, /absent\.csv/);
  assert.match(number.error, /must be an object/);
  assert.deepEqual([status, result.n, ratio.efficiency.toFixed(3)], [2, 100, '2.204']);
});

test('--report writes each kind, and never over the data', () => {
  for (const [name, mark] of [
    ['r.md', '# '],
    ['r.tex', '\\begin{document}'],
    ['r.html', '<svg'],
  ]) {
    assert.equal(rankwise(['groups', 'fields.csv', '--report', join(folder, name)]).status, 0);
    assert.ok(readFileSync(join(folder, name), 'utf8').includes(mark));
  }
  const data = join(folder, 'data.md');
  copyFileSync('media/samples/sensors.csv', data);
  assert.match(rankwise(['pca-share', data, '--report', data]).stderr, /overwrite the data/);
  assert.deepEqual(readFileSync(data), readFileSync('media/samples/sensors.csv'));
});

test('--report into a path that cannot exist gets a message', () => {
  symlinkSync('loop', join(folder, 'loop'));
  for (const path of ['trial.csv/r.md', 'absent/r.md', `${'x'.repeat(5000)}.md`, join(folder, 'loop', 'r.md')]) {
    const { status, stderr } = rankwise(['groups', 'fields.csv', '--p-value', 'asymptotic', '--report', path]);
    assert.equal(status, 2);
    assert.match(stderr, /^rankwise: The report could not be written to [^\n]*\n$/);
  }
});

test('--json prints no control or direction character, and loses none', () => {
  const names = ['a\u009b31m', 'b\u202e\u2067\u007f'];
  const data = Array.from({ length: 20 }, (_, i) => [Math.sin(i), Math.cos(3 * i)]);
  const text = [names, ...data].join('\n');
  const { stdout } = rankwise(['location', '-', '--json', '--p-value', 'asymptotic'], text);
  assert.doesNotMatch(stdout, /[\u007f-\u009f\u2067\u202e]/);
  assert.deepEqual(JSON.parse(stdout).columns, names);
});

const mistakes = [
  [['location', 'absent.csv'], /absent\.csv/],
  [['location', 'trial.csv', '--center', '1,x'], /--center takes/],
  [['location', 'trial.csv', '--scores', 'sign'], /unknown option '--scores'/],
  [['location', 'trial.csv', '--threads', '0'], /--threads/],
  [['location', 'trial.csv', '--report', 'out.pdf'], /\.md, \.tex or \.html/],
  [['run', 'trial.csv'], /not valid JSON/],
  [['efficiency', '--problem', 'shape', '--k', '2'], /"density" is missing/],
];
for (const [args, message] of mistakes) {
  test(`rankwise ${args.join(' ')} exits 2 with a message and no stack trace`, () => {
    const { status, stdout, stderr } = rankwise(args);
    assert.deepEqual([status, stdout], [2, '']);
    assert.match(stderr, message);
    assert.doesNotMatch(stderr, /^\s+at /m);
  });
}
