import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Matrix } from 'ml-matrix';
import { drawSigns } from '../../../src/engine/numeric/draws';
import { flippedSquares } from '../../../src/engine/numeric/flipped-sums';
import { columnsIn, distancesIn, loadFrame, momentsIn, rowsIn, symmetricFrom } from '../../../src/engine/numeric/frame';
import { laggedProducts, productMoments } from '../../../src/engine/numeric/lagged-products';
import { columnsOf } from '../../../src/engine/numeric/sample';
import { SignPass, sumPairSigns } from '../../../src/engine/numeric/sign-sums';
import { workspace } from '../../../src/engine/numeric/tile';
import { added, dot, sum, times } from '../../../src/engine/numeric/vector';
import { drawRows, near, randomFrom, rotation, rowsOf, sampleOf } from '../../support';

// Sizes on both sides of a tile, its padding, a block and a part. The width changes each time, as it does between callers.
const sizes = [
  [1, 1],
  [7, 3],
  [8, 2],
  [255, 5],
  [256, 1],
  [257, 4],
  [700, 3],
  [1100, 17],
  [17000, 2],
];
const lowerPart = (matrix) => new Matrix(matrix.to2DArray().map((row, a) => row.map((x, b) => (b > a ? 0 : x))));
const gram = (rows, weights) =>
  new Matrix(rows).transpose().mmul(new Matrix(rows).mulColumnVector(weights)).to2DArray();

for (const [n, k] of sizes) {
  test(`the SIMD passes match the plain formulas on ${n} × ${k}`, () => {
    const rows = drawRows(n, n, { k });
    const full = rotation(n, k).add(Matrix.eye(k, k, 2));
    for (const whitener of [full, lowerPart(full)]) {
      const [sample, frame] = [sampleOf(rows), { center: n > 1 ? rows[n >> 1] : [3], whitener }];
      const z = new Matrix(rows).subRowVector(frame.center).mmul(whitener.transpose()).to2DArray();
      const d = z.map((row) => Math.hypot(...row));
      const weights = times(n, (i) => Math.sin(i + 1));
      const weighted = new Matrix(z).mulColumnVector(weights);
      near(distancesIn(sample, frame), d);
      near(columnsIn(sample, frame), new Matrix(z).transpose().to2DArray());
      near(rowsOf(rowsIn(sample, frame, Float64Array.from(weights))), weighted.to2DArray());
      const moments = momentsIn(sample, frame, Float64Array.from(weights));
      near(moments.sum, weighted.sum('column'));
      near(moments.scatter.to2DArray(), gram(z, weights));

      const inverses = d.map((length) => (length > 0 ? 1 / length : 0));
      const sums = new SignPass(sample, frame);
      sums.run(true);
      near(sums.space.sum.values, new Matrix(z).mulColumnVector(inverses).sum('column'));
      near(
        symmetricFrom(sums.space.products, k).to2DArray(),
        gram(
          z,
          inverses.map((w) => w ** 2),
        ),
      );
      near(
        symmetricFrom(sums.space.moreProducts, k).to2DArray(),
        gram(
          z,
          inverses.map((w) => w ** 3),
        ),
      );
      near(sums.closeness, sum(inverses));
      assert.equal(sums.nearest, n >> 1);
    }
  });

  test(`lagged and outer products match the plain sums on ${n} × ${k}`, () => {
    const [now, earlier] = [drawRows(1, n, { k }), drawRows(2, n, { k })];
    const plain = times(40, (lag) =>
      times(k, (a) => times(k, (b) => sum(now.map((row, t) => (t > lag ? row[a] * earlier[t - lag - 1][b] : 0))))),
    );
    near(laggedProducts(sampleOf(now), sampleOf(earlier), 40), plain.flat(2));
    if (k > 5) return;
    const products = now.map((row, t) => row.flatMap((x) => earlier[t].map((y) => x * y)));
    near(
      productMoments(sampleOf(now), sampleOf(earlier)).scatter.to2DArray(),
      gram(
        products,
        times(n, () => 1),
      ),
    );
  });

  test(`tabled sign flips match the plain sum on ${n} × ${k}`, () => {
    const columns = columnsOf(sampleOf(drawRows(3, n, { k })));
    const signs = drawSigns(new Float64Array(n), randomFrom(5));
    near(flippedSquares(columns)(randomFrom(5)), sum(columns.map((column) => dot(column, signs) ** 2)));
  });
}

for (const [n, k] of sizes.filter(([rows]) => rows < 1000)) {
  test(`the scatter of the pairs' directions matches the plain sum on ${n} × ${k}`, () => {
    const drawn = drawRows(n, n, { k });
    const [rows, whitener] = [
      [...drawn, drawn[0], added(drawn[0], drawn[0], 2 ** -52)],
      lowerPart(rotation(n, k).add(Matrix.eye(k, k, 2))),
    ];
    const differences = rows.flatMap((row, i) => rows.slice(0, i).map((other) => added(row, other, -1)));
    const z = new Matrix(differences).mmul(whitener.transpose()).to2DArray();
    const weights = z.map((row) => (dot(row, row) > 0 ? 1 / dot(row, row) : 0));
    const space = workspace(k);
    loadFrame(space, { center: rows[0], whitener });
    sumPairSigns(space, sampleOf(rows));
    near(symmetricFrom(space.products, k).to2DArray(), gram(z, weights));
  });
}
