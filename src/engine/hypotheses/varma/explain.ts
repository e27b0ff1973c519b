import { Matrix } from 'ml-matrix';
import { plural, quoted, rounded } from '../../../common/words';
import type { Calibration } from '../../calibration/replicates';
import type { Polar } from '../../estimators/polar';
import { shapeOf } from '../../estimators/shape';
import { fitVar } from '../../estimators/var-fit';
import { normalQuantile } from '../../numeric/distributions';
import { attempt } from '../../numeric/failure';
import { momentsIn } from '../../numeric/frame';
import { inverseLower, symmetricPower } from '../../numeric/matrix';
import { indexOfMax, times, zeros } from '../../numeric/vector';
import type { EstimateTable, Figure } from '../framework/figure';
import { subsetRemark } from '../figures/shown-rows';
import type { Explanation, TestData } from '../framework/hypothesis';
import { levelOf } from '../shared/wording';
import type { Scenario } from '../framework/scenario';
import { seriesNotes } from './diagnostics';
import type { Residuals, VarmaKeys } from './residuals';
import { stackedCovariances, type ScoredSeries } from './scored-series';

const MOST_SERIES = 6;

interface Fitted {
  residuals: Residuals;
  polar: Polar;
  series: ScoredSeries;
  /** By the large-sample p-value. */
  rejected: boolean;
}

export function explainVarma(
  data: TestData,
  keys: VarmaKeys,
  { residuals, polar, series, rejected }: Fitted,
  calibration: Calibration,
): Explanation {
  const { columns } = data;
  const { n, k } = residuals.noise;
  const correlations = crossCorrelations(series, Math.min(keys.lags, n - 1));
  const band = -normalQuantile(keys.alpha / 2) / Math.sqrt(n);
  const entries = correlations.flat(2);
  const at = indexOfMax(entries.map(Math.abs));
  const [lag, now, earlier] = [Math.floor(at / (k * k)) + 1, Math.floor(at / k) % k, at % k];
  const tie = `${quoted(columns[now])} with ${now === earlier ? 'itself' : quoted(columns[earlier])} ${plural(lag, 'row')} earlier`;
  const ar = residuals.model.ar.map((matrix) => matrix.to2DArray());
  const modelled = ar.length + residuals.model.ma.length > 0;
  const model = keys.fit ? `fitted VAR(${keys.fit})` : 'model';
  return {
    verdicts: modelled
      ? [
          `The ${model} is not adequate: what it leaves still depends on the past.`,
          `There is no evidence against the ${model}.`,
        ]
      : [
          'The series is not white noise: earlier rows help to predict later ones.',
          'There is no evidence that earlier rows help to predict later ones.',
        ],
    effect: `The strongest ${modelled ? 'remaining ' : ''}correlation is ${rounded(entries[at], 2)}, of ${tie}. Chance alone keeps ${levelOf(keys.alpha)} of them within ±${rounded(band, 2)}.`,
    estimates: {
      crossCorrelations: correlations,
      ...(keys.fit ? { ar, intercept: Array.from(residuals.level) } : { center: Array.from(residuals.level) }),
    },
    tables: [
      lagTable('Scored cross-correlations at lag 1', correlations[0], columns),
      ...(keys.fit ? ar.map((matrix, i) => lagTable(`Fitted coefficients at lag ${i + 1}`, matrix, columns)) : []),
    ],
    notes: seriesNotes(data, keys, polar, calibration, rejected),
    fitted: () => polar,
    figures: (shown) => [
      lagFigure(correlations, columns, band, keys.alpha),
      residualFigure(data, residuals, shown, modelled),
    ],
    followUp: () => followUp(data, keys, shapeOf(series.whitener)),
  };
}

/** Turned to the whitening that keeps each coordinate closest to its own column, whatever the units. */
function crossCorrelations(series: ScoredSeries, lags: number): number[][][] {
  const { n, k } = series.later;
  const root = inverseLower(series.whitener);
  root.divColumnVector(root.to2DArray().map((row) => Math.hypot(...row)));
  const turn = symmetricPower(root.mmul(root.transpose()), -0.5).mmul(root);
  const stacked = stackedCovariances(series, lags);
  // Under the null these are near 1. Far from it, dividing by them keeps a correlation within ±1.
  const [later, earlier] = [series.later, series.earlier].map((rows) =>
    momentsIn(rows, { center: zeros(k), whitener: turn })
      .scatter.diag()
      .map(Math.sqrt),
  );
  return times(lags, (i) => {
    const matrix = Matrix.from1DArray(k, k, stacked.subarray(i * k * k, (i + 1) * k * k));
    const products = turn
      .mmul(matrix)
      .mmul(turn.transpose())
      .mul(Math.sqrt(n - 1 - i));
    return products.divColumnVector(later).divRowVector(earlier).to2DArray();
  });
}

function lagTable(title: string, matrix: number[][], columns: string[]): EstimateTable {
  return { title, head: ['Now \\ earlier', ...columns], rows: matrix.map((row, a) => [columns[a], ...row]) };
}

function lagFigure(correlations: number[][][], columns: string[], band: number, alpha: number): Figure {
  const some = <T>(items: T[]): T[] => items.slice(0, MOST_SERIES);
  return {
    id: 'lags',
    title: 'Scored cross-correlations by lag',
    caption: `How each column follows each other one, some rows earlier. In white noise, ${levelOf(alpha)} of them stay inside the band.${columnRemark(columns)}`,
    kind: 'lags',
    labels: some(columns),
    matrices: correlations.slice(0, 50).map((matrix) => some(matrix).map(some)),
    band,
  };
}

function residualFigure(
  { sample, columns }: TestData,
  { noise }: Residuals,
  shown: Int32Array,
  modelled: boolean,
): Figure {
  const offset = sample.n - noise.n;
  return {
    id: 'residuals',
    title: modelled ? 'What the model leaves' : 'The series, less its centre',
    caption: `White noise shows no drift, no cycle and no runs.${subsetRemark(shown, noise.n)}${columnRemark(columns)}`,
    kind: 'series',
    columns: columns.slice(0, MOST_SERIES).map((label, j) => ({
      label,
      points: Array.from(shown, (t) => ({ x: t + offset + 1, y: noise.values[t * noise.k + j], index: t + offset })),
    })),
  };
}

function columnRemark(columns: string[]): string {
  return columns.length > MOST_SERIES ? ` Only the first ${MOST_SERIES} columns are drawn.` : '';
}

/** The population is the autoregression, one lag longer than the model tested, that fits these data. */
function followUp({ sample }: TestData, { ar = [], ma = [], fit = 0, extra }: VarmaKeys, shape: Matrix): Scenario {
  const order = fit + ar.length + 3 * ma.length + Math.max(1, extra);
  const longer = sample.n > 2 * order * (sample.k + 1) ? attempt(() => fitVar(sample, order).ar) : undefined;
  return {
    keys: { ...(fit ? { fit } : { ar, ma }), extra },
    population: { k: sample.k, shape: shape.to2DArray(), ar: longer?.map((matrix) => matrix.to2DArray()) ?? [] },
  };
}
