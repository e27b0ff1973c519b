import assert from 'node:assert/strict';
import { test } from 'node:test';
import { csvLines } from '../../src/common/csv';

test('no text that we write as CSV can run as a formula, and numbers stay numbers', () => {
  assert.equal(csvLines([['a,b', 'say "x"', -1.5e-7, null]]), '"a,b","say ""x""",-1.5e-7,\n');
  for (const text of ['=1+1', '+1', '-A1', '@SUM(A1)', '\t=1', ' =1', '=1+\n1'])
    assert.equal(csvLines([[text]]), `"'${text}"\n`);
});
