import assert from 'node:assert/strict';
import { test } from 'node:test';
import { load, refusal, rowsOf, warningsOf } from '../../table/support';
import { noteOf } from './support';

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
