import { chiSquareLaw, pillaiTraceLaw } from '../../calibration/law';
import { REPLICATE_PRECISION } from '../../estimators/iteration';
import { attempt } from '../../numeric/failure';
import { scoreNamed } from '../../scores/score';
import type { CommonKeys } from '../framework/test';
import type { TermTest } from '../shared/terms';
import type { Cells } from './cells';
import { exactFit, leastSquaresFit, studentFit } from './fit';
import type { Model } from './model';
import { gaussianResponses, shuffledResiduals } from './null-models';
import { residualDistances, residualRows, residualSums, type Fit } from './residuals';
import { scoreFactors, termStatistic, type Comparison } from './statistic';

export interface MethodFit extends Fit {
  /** False for least squares. */
  robust: boolean;
}

/**
 * The regression of a method. The robust one does not exist where it can pass through most rows exactly, as with
 * heavy ties or few rows to a cell. The residuals of least squares are ranked then.
 */
export function fitFor(method: string, cells: Cells, model: Model, tolerance?: number): MethodFit {
  const robust = method === 'rank' ? attempt(() => studentFit(cells, model, tolerance)) : undefined;
  return robust ? { ...robust, robust: true } : { ...leastSquaresFit(cells, model), robust: false };
}

/** `fit` is that of the responses on the comparison's D₀. */
export function testTerm(term: string, cells: Cells, comparison: Comparison, fit: Fit, keys: CommonKeys): TermTest {
  const { reduced, whole, df } = comparison;
  const [n, k, pillai] = [cells.rows.n, cells.k, keys.method === 'pillai'];
  const factorsOf = (rows: Cells, fitted: Fit): Float64Array | undefined =>
    pillai ? undefined : scoreFactors(residualDistances(rows, fitted), scoreNamed(keys.score as string, 'location', k));
  const statisticFor = (squares: Float64Array): ReturnType<typeof termStatistic> =>
    termStatistic(comparison, squares, { n, k }, pillai);
  const statisticOf = (rows: Cells, fitted: Fit): number => {
    const sums = residualSums(rows, fitted, { factors: factorsOf(rows, fitted) });
    return statisticFor(sums.zz)(sums);
  };
  const statistic = statisticOf(cells, fit);
  if (Number.isNaN(statistic)) throw exactFit([]);
  const largest = Math.min(k, df) * (pillai ? 1 : n - reduced.columns.length);
  return {
    term,
    statistic,
    effectSize: Math.min(1, statistic / largest),
    law: pillai ? pillaiTraceLaw(k, df, n - whole.columns.length) : chiSquareLaw(k * df),
    nulls: {
      resampled: shuffledResiduals(
        cells,
        comparison,
        () => residualRows(cells, fit, factorsOf(cells, fit)),
        statisticFor,
      ),
      simulated: gaussianResponses(cells, (drawn) =>
        statisticOf(drawn, fitFor(keys.method, drawn, reduced, REPLICATE_PRECISION)),
      ),
    },
  };
}
