import { quoted } from '../../common/words';
import { indexOfMax, sum } from '../../engine/numeric/vector';
import { profileFigure } from '../shared/figures/profiles';
import { subsetRemark } from '../shared/figures/shown-rows';
import type { ColumnSet } from '../../engine/tests/framework/design';
import type { Figure, Path } from '../shared/figure';
import { levelOf } from '../shared/wording';
import { adjustedEstimates, type Estimates } from '../../engine/tests/effects/adjusted';
import type { Analysis } from '../../engine/tests/effects/analysis';
import { mainTerms, type CovariateEffect, type FactorEffect } from '../../engine/tests/effects/main-effects';
import type { Term } from '../../engine/tests/effects/model';

const MOST_INTERVALS = 60;
const MOST_LINES = 12;

export function centersFigure({ term, levels, widest }: FactorEffect, columns: string[], alpha: number): Figure {
  const all = columns.length * levels.length <= MOST_INTERVALS;
  const drawn = all ? columns.map((_, j) => j) : [widest.column];
  return {
    id: `centers ${term.name}`,
    title: `Adjusted centres by ${term.name}`,
    caption: `Each level's centre with its ${levelOf(alpha)} interval, as if the levels were alike in the other factors and covariates.${all || columns.length === 1 ? '' : ' This is the column in which they differ most clearly.'}`,
    kind: 'intervals',
    intervals: drawn.flatMap((j) =>
      levels.map(({ label, center }) => ({ label: columns[j], group: label, ...center[j] })),
    ),
  };
}

/** A line for each level of the factor with fewer levels, across those of the other. */
export function interactionFigure({ layout, fit }: Analysis, pair: Term, columns: string[], alpha: number): Figure {
  const { factors, cells } = layout;
  const [line, across] = pair.factors.toSorted((a, b) => factors[a].names.length - factors[b].names.length);
  const model = layout.modelWith([...mainTerms(layout.terms), pair]);
  const adjusted = adjustedEstimates(layout, model, fit(model), alpha);
  const lines = factors[line].names.slice(0, MOST_LINES);
  const grid = lines.map((_, a) =>
    factors[across].names.map((_, b) =>
      cells.levels.some((own) => own[line] === a && own[across] === b)
        ? adjusted.center(
            new Map([
              [line, a],
              [across, b],
            ]),
          )
        : undefined,
    ),
  );
  const column = indexOfMax(columns.map((_, j) => unevenness(grid.map((row) => row.map((center) => center?.[j])))));
  const [lineName, acrossName] = [factors[line].column, factors[across].column];
  return profileFigure({
    id: `interaction ${pair.name}`,
    title: `${columns[column]} by ${acrossName} and ${lineName}`,
    caption: `Adjusted centres with ${levelOf(alpha)} intervals. Parallel lines would mean that the effect of ${quoted(lineName)} does not depend on ${quoted(acrossName)}.${columns.length > 1 ? ' This is the column in which they are least parallel.' : ''}`,
    xLabel: acrossName,
    yLabel: columns[column],
    groupLabel: lineName,
    occasions: factors[across].names,
    profiles: lines.map((group, a) => ({ group, centers: grid[a].map((center) => center?.[column] ?? null) })),
  });
}

/** How much the gap between the first line and each other one varies, in units of the intervals. */
function unevenness([first, ...others]: (Estimates[number] | undefined)[][]): number {
  const ranges = others.map((row) => {
    const gaps = row.flatMap((center, b) => (center && first[b] ? center.estimate - first[b].estimate : []));
    return gaps.length > 1 ? Math.max(...gaps) - Math.min(...gaps) : 0;
  });
  return sum(ranges) / sum(first.map((center) => (center ? center.high - center.low : 0)));
}

/** Partial residuals: the fitted line of one covariate, and each row's residual about it. */
export function covariateFigure(
  { term, slopes, mean, center, column }: CovariateEffect,
  covariates: ColumnSet,
  { sample: residuals, columns }: ColumnSet,
  shown: Int32Array,
): Figure {
  const { values, k } = covariates.sample;
  const lineAt = (x: number): number => center[column].estimate + slopes[column].estimate * (x - mean);
  const points = Array.from(shown, (index) => {
    const x = values[index * k + covariates.columns.indexOf(term.name)];
    return { x, y: lineAt(x) + residuals.values[index * residuals.k + column], index };
  });
  const xs = points.map(({ x }) => x);
  const path: Path = [Math.min(...xs), Math.max(...xs)].map((x) => [x, lineAt(x)]);
  return {
    id: `covariate ${term.name}`,
    title: `${columns[column]} against ${term.name}`,
    caption: `The rows, with the effects of the other terms taken out. The test assumes that they follow a straight line.${subsetRemark(shown, residuals.n)}`,
    kind: 'scatter',
    xLabel: term.name,
    yLabel: `${columns[column]}, adjusted`,
    points,
    marks: [],
    curves: [{ label: 'Fitted line', role: 'estimate', path }],
  };
}
