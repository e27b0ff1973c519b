import type { NullModel } from '../../calibration/observation';
import { drawOrder } from '../../numeric/draws';
import { lazy } from '../../numeric/memo';
import { emptySample, type Sample } from '../../numeric/sample';
import { gaussianSamples, passCost } from '../shared/null-models';
import type { Cells } from './cells';
import { leastSquaresFit } from './fit';
import type { ResponseSums } from './model';
import { residualRows, residualSums } from './residuals';
import type { Comparison } from './statistic';

/** The same design with other responses, whose spread is about 1. */
function withResponses(cells: Cells, { values, n, k }: Sample, rows = emptySample(n, cells.rows.k)): Cells {
  const { q } = cells;
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < q; j++) rows.values[i * rows.k + j] = cells.rows.values[i * rows.k + j];
    for (let j = 0; j < k; j++) rows.values[i * rows.k + q + j] = values[i * k + j];
  }
  return { ...cells, rows, scales: cells.scales.map(() => 1) };
}

/** Freedman and Lane (1983): shuffle the rows of E, which is `scored` less its fit on D₀. Nothing is fitted again. */
export function shuffledResiduals(
  cells: Cells,
  { reduced, whole }: Comparison,
  scored: () => Sample,
  statisticFor: (squares: Float64Array) => (sums: ResponseSums) => number,
): NullModel {
  const { rows, q, k, levels } = cells;
  const p = whole.columns.length;
  return {
    draws: 'permutations',
    cost: 1000 + rows.n * (12 + 1.5 * k * (1 + q)) + k * (5 * levels.length + p * (p + k)),
    prepare: () => {
      const scores = withResponses(cells, scored());
      const fit = leastSquaresFit(scores, reduced);
      const [residuals, sums] = [residualRows(scores, fit), residualSums(scores, fit)];
      const [statistic, order] = [statisticFor(sums.zz), new Int32Array(rows.n)];
      return (random) => {
        drawOrder(order, random);
        sumInOrder(cells, residuals.values, order, sums);
        return statistic(sums);
      };
    },
  };
}

/** The sums that follow when row i of the design meets row `order[i]` of `values`. */
function sumInOrder({ rows, q, k, starts }: Cells, values: Float64Array, order: Int32Array, sums: ResponseSums): void {
  const [design, width] = [rows.values, rows.k];
  for (let j = 0; j < k; j++) {
    for (let cell = 0; cell + 1 < starts.length; cell++) {
      let total = 0;
      for (let i = starts[cell], end = starts[cell + 1]; i < end; i++) total += values[order[i] * k + j];
      sums.z[cell * k + j] = total;
    }
    for (let h = 0; h < q; h++) {
      let total = 0;
      for (let i = 0; i < order.length; i++) total += design[i * width + h] * values[order[i] * k + j];
      sums.xz[h * k + j] = total;
    }
  }
}

/** The statistic does not depend on the effects in D₀ or on the scatter, so standard rows stand for the fitted null. */
export function gaussianResponses(cells: Cells, refit: (drawn: Cells) => number): NullModel {
  const rows = lazy(() => emptySample(cells.rows.n, cells.rows.k));
  return gaussianSamples({ n: cells.rows.n, k: cells.k }, passCost(cells.rows, 20), (drawn) =>
    refit(withResponses(cells, drawn, rows())),
  );
}
