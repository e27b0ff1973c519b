import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Matrix, solve } from 'ml-matrix';
import { hettmanspergerRandles } from '../../../src/engine/estimators/hettmansperger-randles';
import { shapeOf } from '../../../src/engine/estimators/shape';
import { spatialMedian } from '../../../src/engine/estimators/spatial-median';
import { duembgen, tyler } from '../../../src/engine/estimators/tyler';
import { fitVar } from '../../../src/engine/estimators/var-fit';
import { applied, symmetricPower } from '../../../src/engine/numeric/matrix';
import { added, scaled, sum, zeros } from '../../../src/engine/numeric/vector';
import { drawRows, forSeeds, mapped, mixing, near, rowsOf, sampleOf } from '../../support';

function directionsOf(rows, { center, whitener }) {
  const z = new Matrix(rows)
    .subRowVector([...center])
    .mmul(whitener.transpose())
    .to2DArray();
  const lengths = z.map((row) => Math.hypot(...row));
  return {
    lengths,
    units: new Matrix(z.filter((_, i) => lengths[i] > 0).map((row) => scaled(row, 1 / Math.hypot(...row)))),
  };
}

function assertEven({ units }) {
  near(
    units
      .transpose()
      .mmul(units)
      .mul(units.columns / units.rows)
      .to2DArray(),
    Matrix.eye(units.columns).to2DArray(),
    1e-10,
  );
}

/** The textbook iteration, with no acceleration and no special case but its stop at a row. */
function plainCenter(rows) {
  const frame = { center: new Matrix(rows).mean('column'), whitener: Matrix.eye(2) };
  for (let step = 0; step < 20000; step++) {
    const { units, lengths } = directionsOf(rows, frame);
    if (Math.min(...lengths) < 1e-8) return rows[lengths.indexOf(Math.min(...lengths))];
    const move = scaled(units.sum('column'), 1 / sum(lengths.map((d) => 1 / d)));
    if (Math.hypot(...units.sum('column')) < 1e-10) break;
    frame.center = added(frame.center, solve(frame.whitener, Matrix.columnVector(move)).to1DArray());
    frame.whitener = symmetricPower(
      units
        .transpose()
        .mmul(units)
        .mul(2 / rows.length),
      -0.5,
    ).mmul(frame.whitener);
  }
  return frame.center;
}

test('Tyler and Hettmansperger–Randles solve their equations, with and without a pilot fit', () => {
  for (const [n, k, density] of [
    [40, 3, 't:0.2'],
    [300, 6, 'normal'],
    [20000, 3, 't:3'],
  ]) {
    const rows = mapped(drawRows(n, n, { k, density }), mixing(n, k));
    assertEven(directionsOf(rows, tyler(sampleOf(rows), zeros(k))));
    const joint = directionsOf(rows, hettmanspergerRandles(sampleOf(rows)));
    assertEven(joint);
    near(joint.units.mean('column'), zeros(k), 1e-10);
  }
});

test('Hettmansperger–Randles ends where the plain iteration does, on a row or off it', () => {
  let onRow = 0;
  for (let seed = 1; seed <= 40; seed++) {
    const rows = drawRows(seed, 15, { k: 2 });
    const { center } = hettmanspergerRandles(sampleOf(rows));
    near(center, plainCenter(rows), 1e-6, `seed ${seed}`);
    onRow += Number(rows.some((row) => row.every((x, j) => x === center[j])));
  }
  assert.ok(onRow > 0);
});

test('the spatial median leaves no pull that a row under it cannot hold', () =>
  forSeeds(
    (seed, k) => {
      const drawn = drawRows(seed, 5 + (seed % 20), { k, density: 't:0.5' });
      const variants = [
        drawn,
        drawn.map((row) => row.map(Math.round)),
        drawn.map(([x, ...rest]) => [1e6 * x, ...rest]),
      ];
      for (const rows of variants) {
        const whitener = Matrix.eye(k);
        const { units } = directionsOf(rows, { center: spatialMedian(sampleOf(rows), whitener), whitener });
        assert.ok(Math.hypot(...units.sum('column')) <= rows.length - units.rows + 1e-7);
      }
    },
    { runs: 60 },
  ));

test("Dümbgen's shape is Tyler's on the stored differences", () => {
  const rows = drawRows(4, 25, { k: 3 });
  const differences = rows.flatMap((row, i) => rows.slice(0, i).map((other) => added(row, other, -1)));
  near(
    shapeOf(duembgen(sampleOf(rows))).to2DArray(),
    shapeOf(tyler(sampleOf(differences), zeros(3)).whitener).to2DArray(),
  );
});

test('the VAR fit is least squares with an intercept', () => {
  const rows = drawRows(2, 60, {
    k: 2,
    center: [50, -3],
    ar: [
      [
        [0.5, 0.2],
        [0, 0.4],
      ],
    ],
  });
  const design = new Matrix(rows.slice(3).map((_, t) => [1, ...rows[t + 2], ...rows[t + 1], ...rows[t]]));
  const coefficients = solve(design, new Matrix(rows.slice(3)));
  const { ar, intercept, residuals } = fitVar(sampleOf(rows), 3);
  near([intercept, ...ar.flatMap((matrix) => matrix.transpose().to2DArray())], coefficients.to2DArray(), 1e-8);
  near(
    rowsOf(residuals),
    rows.slice(3).map((row, t) => added(row, applied(coefficients.transpose(), design.getRow(t)), -1)),
    1e-8,
  );
});
