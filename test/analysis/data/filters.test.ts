import assert from 'node:assert/strict';
import { test } from 'node:test';
import { load, refusal, rowsOf, warningsOf } from '../../table/support';
import { csv, cycle, measured, noteOf, resultOf } from './support';

const PEOPLE = `name,age,site,seen,"mass, kg"
Ada,25,north,2024-03-01,1.5
Ben,30,"south, far",2024-03-05,2.5
Cy,47,north,2024-03-09 14:00,3.5
Di,NA,east,2024-03-10,4.5
Ed,65,,2024-04-02,5.5
Flo,70,east,2024-04-03,6.5
`;
const kept = async (keys: object) => rowsOf(await load(PEOPLE, { columns: ['mass, kg'], ...keys })).flat();

const conditions: [object, number[]][] = [
  [{ age: { '>': 30, '<=': 65 } }, [3.5, 5.5]],
  [{ age: { '>=': 30, '<': 65 } }, [2.5, 3.5]],
  [{ site: { '!=': 'north' } }, [2.5, 4.5, 6.5]],
  [{ site: { '!=': ['north', 'east'] } }, [2.5]],
  [{ site: 'east', age: { '>': 0 } }, [6.5]],
  [{ seen: { '>': '2024-03-01', '<=': '2024-03-09' } }, [2.5, 3.5]],
];

for (const [where, expected] of conditions) {
  test(`where ${JSON.stringify(where)}`, async () => assert.deepEqual(await kept({ where }), expected));
}

test('a condition that no row meets, or that text cannot, is refused', async () => {
  await refusal(kept({ where: { age: { '>': 100 } } }), /above 100/, /25.* to 70/);
  await refusal(kept({ where: { site: { '>': 1 } } }), /"site" holds text/);
});

test('omit takes lines, and the result names their rows', async () => {
  const dataset = await load(PEOPLE, { columns: ['mass, kg'], omit: [2, [5, 6]] });
  assert.deepEqual(rowsOf(dataset).flat(), [2.5, 3.5, 6.5]);
  assert.match(noteOf(dataset, 'omitted-rows').text, /"Ada" \(line 2\)/);
  assert.deepEqual(warningsOf(await load(PEOPLE, { omit: [99] })), ['unmatched-line']);
});

test('a name or a value that was cut at its comma gets the JSON form', async () => {
  await refusal(kept({ columns: ['mass', 'kg'] }), /--columns '\["mass, kg"\]'/);
  await refusal(kept({ where: { site: ['south', 'far'] } }), /--where '\{"site":"south, far"\}'/);
});

const day = (row: number) => new Date(Date.UTC(2024, 0, 1 + row)).toISOString().slice(0, 10);
const daily = (spelt: (iso: string) => string) => csv(400, { date: (row) => spelt(day(row)), y: measured(1) });
const filtered = (text: string, date: unknown, more = {}) =>
  resultOf(text, { test: 'location', columns: ['y'], where: { date }, ...more });

test('a year, a quarter, a month or a day in a filter is all of it, however the column spells its dates', async () => {
  for (const text of [daily(String), daily((iso) => iso.replaceAll('-', '')), daily((iso) => `${iso} 14:30`)]) {
    for (const [wish, n] of [
      [{ '<=': '2024-06' }, 182],
      [{ '<': '2024-06' }, 152],
      [{ '>': 'June 2024' }, 218],
      [{ '<=': 2024 }, 366],
      [{ '>=': '2024-Q2', '<=': '2024-Q2' }, 91],
      [{ '<=': '2024-01-31' }, 31],
      ['2024-02', 29],
    ] as const)
      assert.equal((await filtered(text, wish)).n, n, JSON.stringify(wish));
  }
  assert.deepEqual((await filtered(daily(String), { '<=': '2024-06' })).reading.understood, {
    date: { '<=': '30 June 2024' },
  });
});

test('a date that reads two ways is shown as it was read, with a warning unless the column settles it', async () => {
  const guessed = await filtered(daily(String), { '<=': '03/04/2024' });
  const warning = noteOf(guessed, 'filter-date');
  assert.deepEqual([guessed.n, warning.kind], [64, 'warning']);
  assert.match(warning.text, /read as 4 March 2024/);
  assert.equal((await filtered(daily(String), { '<=': '03/04/2024' }, warning.fixes[0].set)).n, 94);
  const british = await filtered(
    daily((iso) => iso.split('-').reverse().join('/')),
    { '<=': '03/04/2024' },
  );
  assert.deepEqual([british.n, noteOf(british, 'filter-date').kind], [94, 'info']);
  assert.equal((await filtered(daily(String), { '<=': '13/01/2024' })).n, 13);
});

test('a decimal comma in a filter is a part of its number, also where a command line has cut it', async () => {
  const text = csv(30, { dose: cycle('5_62', '7_5', '5'), y: (row) => String(measured(1)(row)).replace('.', '_') })
    .replaceAll(',', ';')
    .replaceAll('_', ',');
  const n = async (dose: unknown) => (await resultOf(text, { test: 'location', columns: ['y'], where: { dose } })).n;
  assert.deepEqual([await n({ '>=': '5,62' }), await n('5,62'), await n(['5', '62', '7', '5'])], [20, 10, 20]);
});

test('a code for a missing value that passes a filter gets a warning', async () => {
  const text = csv(40, { age: (row) => (row === 7 ? -99 : 20 + ((row * 7) % 50)), y: measured(1) });
  const run = (age: object) => resultOf(text, { test: 'location', columns: ['y'], where: { age } });
  assert.match(noteOf(await run({ '<=': 45 }), 'sentinel').text, /-99 in "age" \(line 9\)/);
  assert.equal(noteOf(await run({ '>': 45 }), 'sentinel'), undefined);
});
