import assert from 'node:assert/strict';
import { test } from 'node:test';
import { DataCache } from '../../src/analysis/data';
import { unmonitored } from '../../src/common/monitor';
import { workbookOf } from './formats/support';
import { load, notesOf, read, refusal, rowsOf, sourceOf } from './support';

const column = (header, cells) => `${header},y\n${cells.map((cell, i) => `${cell},${(i * i) % 7}.5`).join('\n')}\n`;

const DURATIONS = {
  'race times': ['time', ['0:42:10', '0:39:05', '1:02:00', '0:55:59'], [2530, 2345, 3720, 3359]],
  'sorted results': [
    'Time',
    ['02:10:01', '02:10:30', '02:14:00', '02:14:02', '02:20:45'],
    [7801, 7830, 8040, 8042, 8445],
  ],
  'minutes and seconds': ['result', ['42:10', '19:05', '1:02:00', '55:59'], [2530, 1145, 3720, 3359]],
  'tenths of a second': ['best', ['1:02.5', '0:59.9', '1:10.0', '1:01.2'], [62.5, 59.9, 70, 61.2]],
  'more than a day': ['total', ['26:00:00', '9:30:00', '31:00:01', '12:00:00'], [93600, 34200, 111601, 43200]],
  'a name that says so': [
    'sleep_duration',
    ['07:30:00', '08:15:00', '06:45:00', '9:00:00'],
    [27000, 29700, 24300, 32400],
  ],
};
for (const [name, [header, cells, seconds]] of Object.entries(DURATIONS)) {
  test(`durations are measurements in seconds: ${name}`, async () => {
    const dataset = await load(column(header, cells), { columns: [header] });
    assert.deepEqual(
      rowsOf(dataset).map(([first]) => first),
      seconds,
    );
    assert.match(notesOf(dataset).find(({ code }) => code === 'durations').text, /in seconds/);
  });
}

const CLOCKS = {
  'times of day': ['time', ['09:42:10', '14:39:05', '11:02:00', '10:55:59']],
  'hours and minutes': ['time', ['13:35', '09:40', '15:45', '08:00']],
  'a logger': ['time', ['03:14:50', '03:14:51', '03:14:52', '03:14:53']],
  'events since the start': ['elapsed', ['0:00:00', '0:00:07', '0:00:09', '0:00:31']],
  'a schedule': ['time', Array(3).fill(['0:00', '0:15', '1:00', '4:00']).flat()],
  'a name that says so': ['sunrise', ['05:42:10', '04:39:05', '05:02:00', '04:55:59']],
};
for (const [name, [header, cells]] of Object.entries(CLOCKS)) {
  test(`a time that tells when is no measurement: ${name}`, async () => {
    assert.equal((await read(column(header, cells))).columns[0].kind, 'date');
  });
}

test('durations may be the only numbers, and a bare number among them is refused wherever it lies', async () => {
  const rows = Array.from({ length: 3000 }, (_, i) => `${'ab'[i % 2]},0:${10 + ((i * i) % 47)}:${10 + (i % 50)}`);
  assert.equal((await load(`club,time\n${rows.join('\n')}`)).sample.n, 3000);
  await refusal(load(`club,time\n${rows.with(2500, 'a,45').join('\n')}`), /"45".*line 2502/);
});

test('long ids, and typed texts that are equal as numbers, stay different labels', async () => {
  const ids = ['89440001234567890100', '89440001234567890101'];
  const rows = (labels) => [['site', 'y'], ...Array.from({ length: 12 }, (_, i) => [labels[i % 2], i * i + 0.5])];
  for (const [content, labels] of [
    [rows(ids).join('\n'), ids],
    [workbookOf(rows(ids)), ids],
    [workbookOf(rows(['01', '001'])), ['01', '001']],
  ]) {
    assert.deepEqual((await read(content)).columns[0].labels, labels);
    assert.equal((await load(content, { where: { site: labels[1] } })).sample.n, 6);
  }
  assert.equal((await read(rows(['01', '001']).join('\n'))).columns[0].labels, undefined);
});

test('the bars around a Markdown table make no columns', async () => {
  const lines = Array.from({ length: 40 }, (_, i) => `| ${i % 2 ? 'a\\|b' : ''} | ${i}.5 | ${i % 5 ? i : ''} |`);
  const { names, rows } = await read(['Text', '', '| site | x | y |', '|---|--:|---|', ...lines].join('\n'), {
    format: { tidy: false },
  });
  assert.deepEqual(names, ['site', 'x', 'y']);
  assert.deepEqual(rows.slice(-5, -3), [
    ['a|b', 35.5, NaN],
    ['', 36.5, 36],
  ]);
});

test('a file that is read as one column asks for its delimiter, and shows its lines', async () => {
  for (const mark of [':', '~', '^', '#']) {
    const text = ['site,x,y', 'north,1.5,2', 'north,2.5,7', 'south,4.5,3', 'south,0.5,9']
      .join('\n')
      .replaceAll(',', mark);
    const keys = { format: { missing: ['-1'] } };
    const { place } = await refusal(load(text, keys), /one column/);
    assert.equal(place.question, 'What separates the cells?');
    assert.deepEqual(rowsOf(await load(text, place.fixes[0].set))[1], [2.5, 7]);
    assert.deepEqual(place.fixes[0].set.format.missing, ['-1']);
  }
  const wrong = [sourceOf('x;y\n1.5;2\n2.5;7\n'), { format: { delimiter: ',' } }];
  assert.deepEqual((await refusal(load('x;y\n1.5;2\n2.5;7\n', wrong[1]))).place.fixes[0].set, {
    format: { delimiter: ';' },
  });
  const { preview } = await new DataCache().overview(...wrong, unmonitored);
  assert.deepEqual(preview.at(-1), { line: 3, cells: ['2.5;7'] });
});

test('a ragged line can be left out, beside those that already are', async () => {
  const text = 'x,y\n1.5,2\n2.5,7\n4.5,3,8\n0.5,9\n7.5,1\n3.5,4\n';
  const { place } = await refusal(load(text, { omit: [2] }), /Line 4 has 3 cells/);
  assert.deepEqual(place.fixes, [{ label: 'Leave out line 4', set: { omit: [2, 4] } }]);
  assert.equal((await load(text, place.fixes[0].set)).sample.n, 4);
});

test('a table of words alone has rows, and prose has none', async () => {
  const answers = ['Strongly agree', 'Agree', 'Neither agree nor disagree', ''];
  const rows = Array.from({ length: 3000 }, (_, i) => ['ab'[i % 2], answers[i % 4], answers[i % 3]]);
  for (const mark of [',', ';', '\t']) {
    const table = await read(
      ['Survey', ...[['arm', 'q1', 'q2'], ...rows].map((row) => row.join(mark)), 'End of data'].join('\n'),
    );
    assert.deepEqual([table.names, table.rows], [['arm', 'q1', 'q2'], rows]);
  }
  assert.deepEqual((await read(workbookOf([['arm', 'q1', 'q2'], ...rows.slice(0, 30)]))).rows, rows.slice(0, 30));
  await refusal(
    load('It rained, and we stayed in.\nNobody came.\nThe end, at last, was near.\nSo be it.\nAmen.\n'),
    /only text/,
  );
});
