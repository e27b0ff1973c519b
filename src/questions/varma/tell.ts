import { plural, quoted, rounded } from '../../common/words';
import type { Polar } from '../../engine/estimators/polar';
import type { TestData } from '../../engine/tests/framework/test';
import type { VarmaAssessment } from '../../engine/tests/varma/assess';
import type { VarmaKeys } from '../../engine/tests/varma/keys';
import type { LagCorrelation } from '../../engine/tests/varma/values';
import type { EstimateTable, Figure } from '../shared/figure';
import { subsetRemark } from '../shared/figures/shown-rows';
import type { Telling, TestRun } from '../shared/question';
import { columnsThat, levelOf } from '../shared/wording';

const MOST_SERIES = 6;

/** What the rows are after a transform. */
const STEPS: Partial<Record<string, string>> = { difference: 'changes', 'log-return': 'relative changes' };

export function tellVarma(assessment: VarmaAssessment, run: TestRun<VarmaKeys>): Telling {
  const { data, keys } = run;
  const { columns } = data;
  const { crossCorrelations, ar = [] } = assessment.estimates;
  return {
    verdicts: verdictsOf(assessment, keys),
    effect: effectOf(assessment, run),
    tables: [
      lagTable('Scored cross-correlations at lag 1', crossCorrelations[0], columns),
      ...ar.map((matrix, i) => lagTable(`Fitted coefficients at lag ${i + 1}`, matrix, columns)),
    ],
    figures: (shown) => [
      lagFigure(crossCorrelations, columns, assessment.chanceBand, keys.alpha),
      residualFigure(data, assessment.fitted(), shown, assessment.modelled),
    ],
  };
}

export function lagsUpTo(last: number): string {
  return last === 1 ? 'lag 1' : `lags 1 ${last === 2 ? 'and' : 'to'} ${last}`;
}

export function correlationInWords({ value, lag, now, earlier }: LagCorrelation, columns: string[]): string {
  const other = now === earlier ? 'itself' : quoted(columns[earlier]);
  return `${rounded(value, 2)}, of ${quoted(columns[now])} with ${other} ${plural(lag, 'row')} earlier`;
}

function verdictsOf({ modelled, order, picked, lastLag }: VarmaAssessment, keys: VarmaKeys): Telling['verdicts'] {
  const lags = lagsUpTo(lastLag);
  if (!modelled) {
    const steps = STEPS[keys.transform ?? 'none'];
    const predict = `earlier ${steps ?? 'rows'} help to predict later ones, at ${lags}.`;
    return [
      `The ${steps ? `${steps} are` : 'series is'} not white noise: ${predict}`,
      `There is no evidence that ${predict}`,
    ];
  }
  const model = order ? `fitted VAR(${order})` : 'model';
  const fault =
    picked?.whitens === false ? `No autoregression up to order ${order} is adequate` : `The ${model} is not adequate`;
  return [
    `${fault}: what it leaves still depends on the past, at ${lags}.`,
    `There is no evidence against the ${model}${picked ? ', the shortest that leaves white noise' : ''}, at ${lags}.`,
  ];
}

function effectOf(
  { modelled, lastLag, largest, missed, trending, chanceBand }: VarmaAssessment,
  { data: { columns }, keys, significance: { rejected } }: TestRun<VarmaKeys>,
): string {
  const found = `At ${lagsUpTo(lastLag)}, the strongest ${modelled ? 'remaining ' : ''}correlation is ${correlationInWords(largest, columns)}.`;
  if (rejected && !modelled && trending.length > 0)
    return `${found} ${columnsThat(trending, 'trends or wanders', 'trend or wander')}, which alone would give this result.`;
  if (missed && (!rejected || Math.abs(missed.value) > Math.abs(largest.value)))
    return `${found} At later lags it is ${correlationInWords(missed, columns)}.`;
  return `${found} Chance alone keeps ${levelOf(keys.alpha)} of them within ±${rounded(chanceBand, 2)}.`;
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
  { sample: noise, frame: { center } }: Polar,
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
      points: Array.from(shown, (t) => ({
        x: t + offset + 1,
        y: noise.values[t * noise.k + j] - center[j],
        index: t + offset,
      })),
    })),
  };
}

function columnRemark(columns: string[]): string {
  return columns.length > MOST_SERIES ? ` Only the first ${MOST_SERIES} columns are drawn.` : '';
}
