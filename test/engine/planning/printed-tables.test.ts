import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { plan } from '../../../src';
import { efficiency, spearmanLowerBound, unknownScaleLoss } from '../../../src/engine/planning/efficiency';
import { near } from '../../support';

test('the efficiencies printed in the four papers', () => {
  const [, ...rows] = readFileSync('test/fixtures/efficiency.csv', 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  assert.equal(rows.length, 433);
  for (const [source, problem, score, density, k, printed] of rows) {
    const gap = efficiency(problem, score, density, Number(k)) - Number(printed);
    assert.ok(Math.abs(gap) <= 10 ** -printed.split('.')[1].length, `${source}: ${score} under ${density}, k = ${k}`);
  }
});

test('efficiencies with a closed form hold to nine digits', () => {
  near(efficiency('location', 'wilcoxon', 'normal', 1), 3 / Math.PI);
  near(efficiency('location', 'sign', 'laplace', 1), 2);
  near(efficiency('varma', 'sign', 'normal', 1), 4 / Math.PI ** 2);
  near(efficiency('shape', 'sign', 't:4.5', 3), (3 * 2.5) / (5 * 0.5));
  for (const problem of ['shape', 'location', 'varma']) near(efficiency(problem, 'vdw', 'normal', 7), 1);
});

test('an infinite efficiency is null, with a note', async () => {
  for (const [problem, density] of [
    ['shape', 't:4'],
    ['location', 't:2'],
    ['varma', 't:1'],
  ]) {
    const { efficiency: value, notes } = await plan({ plan: 'efficiency', problem, density, k: 2 });
    assert.deepEqual([value, notes[0].code], [null, 'infinite-efficiency']);
  }
});

test('Table 2 of Hallin and Paindaveine (2004): the lower bounds for Spearman scores', () => {
  near([1, 2, 3, 4, 5, 6, 10].map(spearmanLowerBound), [0.856, 0.913, 0.878, 0.845, 0.818, 0.797, 0.742], 0.00051);
});

test('Table 1 of Hallin and Paindaveine (2006): what an unknown scale costs', () => {
  const densities = [
    ...[0.1, 0.5, 1, 2, 5].map((eta) => `powerexp:${eta}`),
    ...[1, 3, 5, 8, 15].map((nu) => `t:${nu}`),
  ];
  const printed = {
    2: [0.154, 0.4, 0.5, 0.571, 0.625, 0.25, 0.375, 0.417, 0.444, 0.469],
    3: [0.072, 0.238, 0.333, 0.417, 0.49, 0.111, 0.2, 0.238, 0.267, 0.294],
    4: [0.045, 0.167, 0.25, 0.333, 0.417, 0.063, 0.125, 0.156, 0.182, 0.208],
    6: [0.025, 0.103, 0.167, 0.242, 0.333, 0.028, 0.063, 0.083, 0.103, 0.125],
    10: [0.013, 0.057, 0.1, 0.16, 0.25, 0.01, 0.025, 0.036, 0.047, 0.063],
  };
  for (const [k, losses] of Object.entries(printed))
    near(
      densities.map((density) => unknownScaleLoss(density, Number(k))),
      losses,
      0.00051,
    );
});
