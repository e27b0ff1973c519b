import assert from 'node:assert/strict';
import { test } from 'node:test';
import { weighedNotes } from '../../../src/analysis/weigh-notes';
import { sharedNotes } from '../../../src/questions/shared/notes';
import { drawRows } from '../../support';
import { warningsOf } from '../../table/support';
import { blocks, csv, noteOf, resultOf } from './support';

/** The notes with the harm that the registry gives each code, and no words. */
function weighed(codes: string[], strength: object, judged: string[] = []) {
  const entries = Object.fromEntries(
    codes.map((code) => [code, { meaning: '', harm: sharedNotes[code].harm, fact: '' }]),
  );
  const findings = codes.map((code) => ({ code, weighed: judged.includes(code) }));
  const usual = { pValue: 0.01, discounted: () => 0.5, n: 100, verdict: 'reject' as const };
  return { notes: weighedNotes(findings, { ...usual, ...strength }, entries) };
}

test('warnings go from the wrong question to a p-value that is somewhat off', () => {
  assert.deepEqual(warningsOf(weighed(['ties', 'dropped-rows', 'skewed', 'sentinel', 'paired-rows'], {})), [
    'paired-rows',
    'sentinel',
    'dropped-rows',
    'skewed',
    'ties',
  ]);
});

test('ties and skew are information beside an extreme p-value, but a wrong question never is', () => {
  const codes = ['ties', 'skewed', 'sentinel'];
  assert.deepEqual(warningsOf(weighed(codes, { pValue: 1e-300 })), ['sentinel']);
  assert.deepEqual(warningsOf(weighed(codes, { pValue: 1, verdict: 'no-evidence' })), ['sentinel']);
  assert.deepEqual(warningsOf(weighed(codes, { pValue: 1e-300 }, ['skewed'])), ['sentinel', 'skewed']);
});

test('in many rows, a small p-value may be the fault’s own bias', () => {
  assert.deepEqual(warningsOf(weighed(['skewed'], { pValue: 1e-8, n: 50 })), []);
  assert.deepEqual(warningsOf(weighed(['skewed'], { pValue: 1e-8, n: 5000 })), ['skewed']);
});

const draws = drawRows(3, 1500, { k: 2, density: 'normal' });
function autoregression(j: number, weight: number, scale = 1) {
  let last = 0;
  const values = draws.map((row) => (last = weight * last + row[j]));
  return (row: number) => (scale * values[row]).toFixed(4);
}
const dependence = async (text: string) =>
  noteOf(await resultOf(text, { test: 'sphericity' }), 'serial-dependence')?.kind;

test('a file sorted by a column or by a group is not serially dependent', async () => {
  const sorted = draws.slice(0, 120).sort(([x], [y]) => x - y);
  assert.equal(await dependence(csv(120, { x: (row) => sorted[row][0], y: (row) => sorted[row][1] })), undefined);
  const shifted = (row: number) => draws[row][0] + 3 * Math.floor(row / 40);
  assert.equal(
    await dependence(csv(120, { kind: blocks(40, 'p', 'q', 'r'), x: shifted, y: (row) => draws[row][1] })),
    undefined,
  );
});

test('mild dependence cannot explain strong evidence, and random walks can explain any', async () => {
  assert.equal(await dependence(csv(1500, { x: autoregression(0, 0.4), y: autoregression(1, 0.4) })), 'warning');
  assert.equal(await dependence(csv(1500, { x: autoregression(0, 0.4, 2), y: autoregression(1, 0.4) })), 'info');
  assert.equal(await dependence(csv(1500, { x: autoregression(0, 1, 3), y: autoregression(1, 1) })), 'warning');
});
