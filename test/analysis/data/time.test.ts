import assert from 'node:assert/strict';
import { test } from 'node:test';
import { load, refusal, rowsOf, warningsOf } from '../../table/support';
import { blocks, csv, cycle, measured, noteOf } from './support';

const series = (text: string, keys = {}) => load(text, keys, { series: true });
const level = measured(0);
const two = (value: number) => String(value).padStart(2, '0');
/** Day 0 is a Monday. */
const dateOf = (day: number) => new Date(Date.UTC(2023, 4, 15 + day));
const iso = (day: number) => dateOf(day).toISOString().slice(0, 10);
const weekday = (row: number) => row + 2 * Math.floor(row / 5);
const parts = (row: number) => iso(weekday(row)).split('-');
const monthly = (row: number) => [1998 + Math.floor(row / 12), (row % 12) + 1];
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

const spellings: Record<string, Record<string, (row: number) => unknown>> = {
  ISO: { when: (row) => iso(weekday(row)) },
  'day first': { when: (row) => parts(row).reverse().join('/') },
  'month first': { when: (row) => [1, 2, 0].map((at) => Number(parts(row)[at])).join('/') },
  'a month’s name': { when: (row) => dateOf(weekday(row)).toUTCString().slice(5, 16) },
  Japanese: {
    when: (row) =>
      parts(row)
        .map((part, at) => Number(part) + '年月日'[at])
        .join(''),
  },
  'eight digits': { when: (row) => parts(row).join('') },
  'six digits': { when: (row) => monthly(row).map(two).join('') },
  'a spreadsheet’s count': { date: (row) => 45_061 + weekday(row) },
  'Unix time': { time: (row) => dateOf(weekday(row)).getTime() / 1000 },
  'the first of each month, day first': { when: (row) => `01/${monthly(row).reverse().map(two).join('/')}` },
  'two-digit years across 2000': { when: (row) => `${MONTHS[row % 12]}-${two(monthly(row)[0] % 100)}` },
  quarters: { when: (row) => `Q${(row % 4) + 1} ${2010 + (row >> 2)}` },
  'ISO weeks': { when: (row) => `2021-W${two(row + 3)}` },
  seasons: { when: (row) => `${1980 + row}/${two((81 + row) % 100)}` },
  'a year and a month': { year: (row) => monthly(row)[0], month: (row) => monthly(row)[1] },
};

for (const [spelling, times] of Object.entries(spellings)) {
  test(`${spelling}: a newest-first file is sorted, with a note and no warning`, async () => {
    const [header, ...lines] = csv(40, { ...times, level })
      .trim()
      .split('\n');
    const keys = { transform: 'difference' };
    const dataset = await series([header, ...lines.reverse()].join('\n'), keys);
    assert.deepEqual(rowsOf(dataset), rowsOf(await series(csv(40, { level }), keys)));
    assert.deepEqual([dataset.reading.sortedBy, warningsOf(dataset)], [Object.keys(times)[0], []]);
  });
}

const shuffled = (row: number) => (7 * row) % 30;

test('order names the column or keeps the file’s order, and other tests are not sorted', async () => {
  const text = csv(30, {
    when: (row) => iso(shuffled(row)),
    rank: (row) => 29.5 - shuffled(row),
    level: (row) => level(shuffled(row)),
  });
  const sorted = [...Array(30).keys()].map(level);
  const asSaved = [...Array(30).keys()].map((row) => level(shuffled(row)));
  const columns = ['level'];
  assert.deepEqual(rowsOf(await series(text, { columns })).flat(), sorted);
  assert.deepEqual(rowsOf(await series(text, { order: 'rank' })).flat(), sorted.toReversed());
  assert.deepEqual(rowsOf(await series(text, { columns, order: 'file' })).flat(), asSaved);
  assert.deepEqual(rowsOf(await load(text, { columns })).flat(), asSaved);
});

test('dates that no cell settles are asked about, and each answer gives its order', async () => {
  const text = 'when,v\n03/04/2022,1.5\n01/09/2022,2.5\n11/01/2022,3.5\n02/07/2022,4.5\n09/03/2022,5.5\n';
  const { place } = await refusal(series(text), /day or its month first/);
  const orders = await Promise.all(
    place.fixes.map(async ({ set }) => [set.dates, rowsOf(await series(text, set)).flat()]),
  );
  assert.deepEqual(Object.fromEntries(orders), {
    'month-first': [2.5, 4.5, 1.5, 5.5, 3.5],
    'day-first': [3.5, 5.5, 1.5, 4.5, 2.5],
  });
});

test('a long weekend is no hole, and a fortnight is one that its fix avoids', async () => {
  const without = (rows: number) => csv(60, { when: (row) => iso(weekday(row < 20 ? row : row + rows)), level });
  assert.deepEqual(warningsOf(await series(without(1))), []);
  const { text, fixes } = noteOf(await series(without(10)), 'date-gap');
  assert.match(text, new RegExp(`${iso(25)} to ${iso(42)}`));
  assert.deepEqual(fixes[0].set, { rows: [21, 60] });
});

test('a series that runs on weekends too has a hole sooner', async () => {
  const text = csv(60, { when: (row) => iso(row < 20 ? row : row + 4), level });
  assert.deepEqual(warningsOf(await series(text)), ['date-gap']);
});

test('repeated dates are warned of with the label that separates them', async () => {
  const text = csv(60, { when: (row) => iso(row >> 1), gauge: cycle('upper', 'lower'), level });
  const { text: words, fixes } = noteOf(await series(text), 'repeated-dates');
  assert.match(words, /"gauge"/);
  const one = await series(text, fixes[0].set);
  assert.deepEqual([one.sample.n, warningsOf(one)], [30, []]);
});

test('a missing value inside a series is an error, which gaps closes up before the difference', async () => {
  const text = 'v\n1.5\n2.5\nNA\n6.5\n7\n';
  assert.equal((await refusal(series(text), /gap/)).place.line, 4);
  assert.deepEqual(rowsOf(await series(text, { gaps: 'skip', transform: 'difference' })).flat(), [1, 4, 0.5]);
});

test('rows in groups with no time are warned of, until the order is confirmed', async () => {
  const text = csv(30, { feed: blocks(10, 'oats', 'rye', 'hay'), level });
  assert.deepEqual(warningsOf(await series(text)), ['no-time']);
  assert.deepEqual(warningsOf(await series(text, { order: 'file' })), []);
  assert.deepEqual(warningsOf(await series(text, { where: { feed: 'rye' } })), []);
});
