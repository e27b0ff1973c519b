import { test } from 'node:test';
import { inverse, Matrix } from 'ml-matrix';
import { analyze } from '../../../src';
import { applied } from '../../../src/engine/numeric/matrix';
import { added, scaled, times, zeros } from '../../../src/engine/numeric/vector';
import { drawRows, forSeeds, mapped, mixing, near, rotation } from '../../support';

const statistic = async (data, keys) => (await analyze({ data, pValue: 'asymptotic', ...keys })).statistic;

async function assertSame([data, keys], [otherData, otherKeys], variants) {
  for (const variant of variants) {
    near(
      await statistic(otherData, { ...otherKeys, ...variant }),
      await statistic(data, { ...keys, ...variant }),
      1e-7,
      JSON.stringify(variant),
    );
  }
}

const methods = (...names) => names.map((method) => ({ method }));
const stretched = (seed, k) => drawRows(seed, 60, { k, shape: Matrix.diag(times(k, (j) => 3 ** -j)).to2DArray() });

test('location is affine invariant, in any units', () =>
  forSeeds(async (seed, k) => {
    const rows = drawRows(seed, 40, { k, center: times(k, () => 0.2) });
    const change = Matrix.diag(times(k, (j) => [1e-7, 1e8, 1, 1e3][j])).mmul(mixing(seed, k));
    const center = times(k, (j) => j / 10);
    const variants = [
      {},
      { unmixing: 'cov-kurtosis' },
      { unmixing: 'tyler-duembgen' },
      { model: 'elliptical' },
      { method: 'hotelling' },
    ];
    await assertSame(
      [rows, { test: 'location', center }],
      [mapped(rows, change), { test: 'location', center: applied(change, center) }],
      variants,
    );
  }));

test('sphericity is invariant under rotation, scale and shift, and follows a change of the null shape', () =>
  forSeeds(async (seed, k) => {
    const [rows, keys, change] = [stretched(seed, k), { test: 'sphericity' }, mixing(seed, k)];
    const all = methods('rank', 'john', 'john-adjusted', 'mauchly', 'mauchly-adjusted', 'sign-adjusted', 'parametric');
    await assertSame([rows, keys], [mapped(rows, rotation(seed, k).mul(37), 5), keys], all);
    await assertSame(
      [rows, keys],
      [mapped(rows, change), { ...keys, shape: change.mmul(change.transpose()).to2DArray() }],
      all,
    );
  }));

test('rank sphericity with a known centre ignores a monotone change of the distances', () =>
  forSeeds(async (seed, k) => {
    const [rows, keys] = [stretched(seed, k), { test: 'sphericity', center: zeros(k) }];
    const warped = rows.map((row) => scaled(row, Math.hypot(...row) ** 2 + 1));
    await assertSame([rows, keys], [warped, keys], [{}, { score: 'wilcoxon' }, { score: 't:3' }]);
  }));

test('both PCA tests follow a rotation and ignore a shift', () =>
  forSeeds(async (seed, k) => {
    const [rows, turn, direction] = [stretched(seed, k), rotation(seed, k), times(k, (j) => (j === 0 ? 1 : 0.2))];
    const moved = mapped(rows, turn, -12);
    const [axis, share] = [
      { test: 'pca-direction', direction },
      { test: 'pca-share', explained: 0.6 },
    ];
    await assertSame(
      [rows, axis],
      [moved, { ...axis, direction: applied(turn, direction) }],
      methods('rank', 'anderson', 'tyler', 'gaussian', 'pseudo-gaussian', 'parametric'),
    );
    await assertSame([rows, share], [moved, share], methods('rank', 'anderson', 'davis', 'parametric'));
  }));

test('VARMA is invariant under an affine change of the series, with the model changed to match', () =>
  forSeeds(
    async (seed, k) => {
      const [a, b, change] = [rotation(seed, k).mul(0.5), rotation(seed + 3, k).mul(0.3), mixing(seed, k)];
      const model = (turn) => ({ test: 'varma', ar: [turn(a).to2DArray()], ma: [turn(b).to2DArray()] });
      const plain = model((matrix) => matrix);
      const rows = drawRows(seed, 120, { k, ar: plain.ar, ma: plain.ma });
      const moved = mapped(rows, change, 4);
      const variants = [...methods('rank', 'gaussian', 'portmanteau', 'gaussian-portmanteau'), { score: 'adaptive' }];
      await assertSame([rows, plain], [moved, model((matrix) => change.mmul(matrix).mmul(inverse(change)))], variants);
      await assertSame([rows, { test: 'varma', fit: 2 }], [moved, { test: 'varma', fit: 2 }], variants);
    },
    { least: 1, most: 3 },
  ));

test('groups is affine invariant, whatever the labels are called', () =>
  forSeeds(
    async (seed, k) => {
      const rows = drawRows(seed, 45, { k }).map((row, i) =>
        added(
          row,
          times(k, () => (i % 3) / 2),
        ),
      );
      const labelled = (data, names) => data.map((row, i) => [...row, names[i % 3]]);
      const keys = { test: 'groups', by: k + 1 };
      await assertSame(
        [labelled(rows, ['a', 'b', 'c']), keys],
        [labelled(mapped(rows, mixing(seed, k), 9), [30, 10, 20]), keys],
        methods('rank', 'pillai'),
      );
    },
    { least: 1 },
  ));

test('the order of independent rows does not matter', () =>
  forSeeds(async (seed, k) => {
    const rows = stretched(seed, k);
    const tests = ['location', 'sphericity', 'pca-direction', 'pca-share'].map((name) => ({ test: name }));
    await assertSame([rows, {}], [rows.toSorted((x, y) => x[1] - y[1]), {}], tests);
  }));
