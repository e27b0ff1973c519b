import assert from 'node:assert/strict';
import { test } from 'node:test';
import jStat from 'jstat';
import {
  chiSquareTail,
  fTail,
  noncentralChiSquareTail,
  normalCdf,
  normalQuantile,
  studentCritical,
} from '../../../src/engine/numeric/distributions';
import { Random } from '../../../src/engine/numeric/random';
import { near } from '../../support';

test('tail probabilities keep their digits far out', () => {
  near(chiSquareTail(1380, 2) / Math.exp(-690), 1, 1e-11);
  near(fTail(1e9, 2, 40) / (1 + 1e9 / 20) ** -20, 1, 1e-11);
  near(normalCdf(-30) / 4.906713927148187e-198, 1, 1e-11);
});

test('quantiles agree with jStat', () => {
  for (const p of [0.001, 0.3, 0.975]) near(normalQuantile(p), jStat.normal.inv(p, 0, 1), 1e-7);
  for (const df of [1, 4, 200]) near(studentCritical(0.05, df), jStat.studentt.inv(0.975, df), 1e-6);
});

test('a noncentral χ² with one degree of freedom is a shifted normal, squared', () => {
  near(noncentralChiSquareTail(4, 1, 9), jStat.normal.cdf(1, 0, 1) + jStat.normal.cdf(-5, 0, 1), 1e-9);
});

test('normal and gamma draws follow their distributions, far tails included', () => {
  const n = 1e6;
  const random = new Random(1, 1);
  const assertShare = (draws, cut, expected) => {
    const share = draws.reduce((count, x) => count + Number(x <= cut), 0) / draws.length;
    assert.ok(
      Math.abs(share - expected) < 4 * Math.sqrt((expected * (1 - expected)) / draws.length),
      `${cut}: ${share}`,
    );
  };
  const normals = new Float64Array(n).map(() => random.normal());
  for (const z of [-3.8, -3.2, -2, -0.7, 0, 0.1, 1.3, 2.6, 3.6]) assertShare(normals, z, jStat.normal.cdf(z, 0, 1));
  for (const shape of [0.1, 1, 7.5]) {
    const gammas = new Float64Array(n / 10).map(() => Math.exp(random.logGamma(shape)));
    for (const cut of [shape / 3, shape, 2 * shape]) assertShare(gammas, cut, jStat.gamma.cdf(cut, shape, 1));
  }
});
