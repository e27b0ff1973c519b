import assert from 'node:assert/strict';
import { test } from 'node:test';
import { estimatedPhi } from '../../../src/engine/scores/adaptive';
import { densityNamed } from '../../../src/engine/scores/names';
import { scoreNamed } from '../../../src/engine/scores/score';
import { fitTails } from '../../../src/engine/scores/tails';
import { dot, times } from '../../../src/engine/numeric/vector';
import { near } from '../../support';

const n = 20000;
const allRanks = { doubled: Int32Array.from({ length: n }, (_, i) => 2 * i + 2), count: n };
const quantilesOf = (density, k, count) =>
  new Float64Array(count).map((_, i) =>
    Math.exp(densityNamed(density, k).logQuantile((i + 0.5) / count, 1 - (i + 0.5) / count)),
  );

for (const name of ['vdw', 'wilcoxon', 'power:0.5', 't:0.2', 't:6', 'laplace', 'powerexp:10']) {
  test(`interpolated ${name} scores equal the exact ones, and have the stated mean square`, () => {
    for (const [kind, k] of [
      ['shape', 3],
      ['location', 1],
    ]) {
      const score = scoreNamed(name, kind, k);
      const doubled = Int32Array.from([2, 3, 4, 2 * n - 1, 2 * n, ...times(50, (i) => 5 + 797 * i)]);
      const exact = Array.from(doubled, (rank) =>
        Math.exp(score.logValue(rank / (2 * n + 2), (2 * n + 2 - rank) / (2 * n + 2))),
      );
      near(
        score.at({ doubled, count: n }).map((value, i) => value / exact[i]),
        exact.map(() => 1),
        1e-10,
      );
      const all = score.at(allRanks);
      near(dot(all, all) / n / score.meanSquare, 1, 0.02);
    }
  });
}

test('every whole and half rank gets its closed form, whether it is looked up or computed', () => {
  const score = scoreNamed('vdw', 'shape', 2);
  for (const count of [126, 127, 128, 1000, 5000]) {
    const doubled = Int32Array.from({ length: 2 * count }, (_, i) => (i === 0 ? 0 : i + 1));
    const exact = Array.from(doubled, (rank) => -2 * Math.log(1 - rank / (2 * count + 2)));
    const signs = Int8Array.from(doubled, (rank) => (rank % 3 ? 1 : -1));
    near(score.at({ doubled, count }), exact, 1e-10);
    near(score.signedSum({ doubled, count }, signs), dot(signs, exact), 1e-10);
  }
});

test('in two dimensions the scores have closed forms', () => {
  const ranks = { doubled: Int32Array.of(2, 5, 18), count: 9 };
  near(
    scoreNamed('vdw', 'shape', 2).at(ranks),
    [0.1, 0.25, 0.9].map((u) => -2 * Math.log(1 - u)),
    1e-12,
  );
  near(
    scoreNamed('t:3', 'lag', 2).at(ranks),
    [0.1, 0.25, 0.9].map((u) => Math.sqrt(3 * ((1 - u) ** (-2 / 3) - 1))),
    1e-12,
  );
});

test('the adaptive score follows the true φ', () => {
  for (const [density, k] of [
    ['normal', 1],
    ['normal', 6],
    ['t:3', 2],
    ['powerexp:2', 2],
  ]) {
    const distances = quantilesOf(density, k, 2000);
    const truth = distances.map((r) => Math.exp(densityNamed(density, k).logPhi(Math.log(r))));
    const estimate = estimatedPhi(distances, k);
    assert.ok(
      dot(truth, estimate) / Math.sqrt(dot(truth, truth) * dot(estimate, estimate)) > 0.95,
      `${density}, k = ${k}`,
    );
  }
});

test('the tails are recognised from the distances, in any unit', () => {
  for (const density of ['normal', 't:5', 't:3', 't:1'])
    assert.equal(
      fitTails(
        quantilesOf(density, 3, 300).map((d) => 1e6 * d),
        3,
      ).density,
      density,
    );
});
