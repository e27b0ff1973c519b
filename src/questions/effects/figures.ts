import { count, quoted } from '../../common/words';
import type { Center, NamedTerm } from '../../engine/inference/model/values';
import { indexOfMax, sum, times } from '../../engine/numeric/vector';
import type { EffectsAssessment } from '../../engine/tests/effects/assess';
import type { TestData } from '../../engine/tests/framework/test';
import type { Estimate, Figure, Path } from '../shared/figure';
import { groupBoxes } from '../shared/figures/boxes';
import { profileFigure } from '../shared/figures/profiles';
import { subsetRemark } from '../shared/figures/shown-rows';
import { featuredTerms } from '../shared/model/sizes';
import { isInteraction, type ModelResults } from '../shared/model/verdict';
import { levelOf } from '../shared/wording';

const MOST_DRAWN = 6;
const MOST_INTERVALS = 60;
const MOST_LINES = 12;
const CURVE_POINTS = 60;

/** A figure for each of the first few terms, those of the findings first. */
export function effectsFigures(
  assessment: EffectsAssessment,
  data: TestData,
  results: ModelResults,
  shown: Int32Array,
): Figure[] {
  const featured = featuredTerms(results);
  const others = results.terms.filter((term) => !isInteraction(term) || term.pValue <= results.alpha);
  const figures = [...new Set([...featured, ...others])].slice(0, MOST_DRAWN).flatMap((term): Figure[] => {
    const { factors, covariates } = term;
    if (covariates.length === 1 && factors.length <= 1)
      return [covariateFigure(assessment, data, results, term, shown)];
    if (covariates.length > 0 || factors.length > 2) return [];
    return factors.length === 2 ? interactionFigure(data, results, term) : centersFigure(results, term.name);
  });
  // A covariate's own figure is drawn by the featured factor, and so is that of their product.
  const distinct = figures.filter(({ title }, at) => figures.findIndex((other) => other.title === title) === at);
  return distinct.toSpliced(isInteraction(featured[0]) ? 1 : 0, 0, ...clusterFigure(data, results, featured[0], shown));
}

function estimateOf({ center, intervals }: Center, j: number): Required<Estimate> {
  return { estimate: center[j], low: intervals[j][0], high: intervals[j][1] };
}

/** For each column, how clearly the levels of a factor differ. */
function clarityByColumn({ estimates, columns }: ModelResults, name: string): number[] {
  const own = estimates.differences.filter(({ factor }) => factor === name);
  return columns.map((column) =>
    own.reduce(
      (most, { column: its, estimate, interval: [low, high] }) =>
        its === column ? Math.max(most, Math.abs(estimate) / (high - low)) : most,
      0,
    ),
  );
}

function centersFigure(results: ModelResults, name: string): Figure[] {
  const { estimates, columns, alpha, terms } = results;
  const levels = estimates.centers.filter(({ factor }) => factor === name);
  if (levels.length === 0) return [];
  const all = columns.length * levels.length <= MOST_INTERVALS;
  const drawn = all ? columns.map((_, j) => j) : [indexOfMax(clarityByColumn(results, name))];
  const adjusted = terms.length > 1 ? ', as if the levels were alike in the other terms' : '';
  return [
    {
      id: `centers ${name}`,
      title: `${terms.length > 1 ? 'Adjusted centres' : 'Centres'} by ${name}`,
      caption: `Each level's centre with its ${levelOf(alpha)} interval${adjusted}.${all || columns.length === 1 ? '' : ' This is the column in which they differ most clearly.'}`,
      kind: 'intervals',
      intervals: drawn.flatMap((j) =>
        levels.map((level) => ({ label: columns[j], group: level.label, ...estimateOf(level, j) })),
      ),
    },
  ];
}

/** The rows by the factor of the first finding, under the centre of each cluster. */
function clusterFigure(
  data: TestData,
  results: ModelResults,
  { factors: [name] }: NamedTerm,
  shown: Int32Array,
): Figure[] {
  const { factors = [], clusters } = data.design ?? {};
  const labels = factors.find(({ column }) => column === name) ?? factors[0];
  if (!clusters || !labels) return [];
  return [groupBoxes({ ...data, labels }, shown, clarityByColumn(results, labels.column))];
}

/** A line for each level of the factor with fewer levels, across those of the other. */
function interactionFigure(
  { design }: TestData,
  { estimates, columns, alpha }: ModelResults,
  pair: NamedTerm,
): Figure[] {
  const [line, across] = (design?.factors ?? [])
    .filter(({ column }) => pair.factors.includes(column))
    .sort((a, b) => a.names.length - b.names.length);
  const cells = estimates.cells.filter(({ term }) => term === pair.name);
  const lines = line.names.slice(0, MOST_LINES);
  const grid = lines.map((a) =>
    across.names.map((b) => cells.find(({ at }) => at[line.column] === a && at[across.column] === b)),
  );
  const gridOf = (j: number): (Required<Estimate> | null)[][] =>
    grid.map((row) => row.map((cell) => (cell ? estimateOf(cell, j) : null)));
  const column = indexOfMax(columns.map((_, j) => unevenness(gridOf(j))));
  const caption = [
    `The fitted centre of each combination, with its ${levelOf(alpha)} interval.`,
    `Parallel lines would mean that the effect of ${quoted(line.column)} does not depend on ${quoted(across.column)}.`,
    columns.length > 1 && 'This is the column in which they are least parallel.',
    lines.length < line.names.length && `These are the first ${lines.length} of ${count(line.names.length)} lines.`,
  ];
  if (cells.length === 0) return [];
  return [
    profileFigure({
      id: `interaction ${pair.name}`,
      title: `${columns[column]} by ${across.column} and ${line.column}`,
      caption: caption.filter(Boolean).join(' '),
      xLabel: across.column,
      yLabel: columns[column],
      groupLabel: line.column,
      occasions: across.names,
      profiles: gridOf(column).map((centers, a) => ({ group: lines[a], centers })),
    }),
  ];
}

/** How much the gap between the first line and each other one varies, in units of the intervals. */
function unevenness([first, ...others]: (Required<Estimate> | null)[][]): number {
  const ranges = others.map((row) => {
    const gaps = row.flatMap((center, b) => (center && first[b] ? center.estimate - first[b].estimate : []));
    return gaps.length > 1 ? Math.max(...gaps) - Math.min(...gaps) : 0;
  });
  return sum(ranges) / sum(first.map((center) => (center ? center.high - center.low : 0)));
}

/** Partial residuals: the fit along one covariate for each level of a factor, and each row's residual about it. */
function covariateFigure(
  { fit, residuals }: EffectsAssessment,
  { sample: { n } }: TestData,
  results: ModelResults,
  { name, factors: own, covariates: [covariate] }: NamedTerm,
  shown: Int32Array,
): Figure {
  const { columns, estimates, terms } = results;
  const { factors, covariates, curved = [] } = fit.model.spec;
  const index = covariates?.columns.indexOf(covariate) ?? 0;
  const by = own[0] ?? featuredTerms(results)[0].factors[0];
  const f = factors.findIndex(({ column, names }) => column === by && names.length <= MOST_LINES);
  const groups = factors[f]?.names;
  const slope = estimates.slopes.find((each) => each.covariate === covariate);
  const j = slope ? indexOfMax(slope.intervals.map(([low, high], at) => Math.abs(slope.slope[at]) / (high - low))) : 0;

  const fitAt = (level: number, value: number): number =>
    fit.estimator.valuesOf(fit.meanRow({ levels: new Map(groups ? [[f, level]] : []), covariate: { index, value } }))[
      j
    ];
  const rows = Array.from(shown, (row) => ({
    row,
    level: groups ? factors[f].codes[row] : 0,
    x: covariates?.sample.values[row * covariates.sample.k + index] ?? 0,
  }));
  const steps = curved.includes(index) ? CURVE_POINTS : 1;
  const paths = times(groups?.length ?? 1, (level): Path => {
    const xs = rows.flatMap((each) => (each.level === level ? each.x : []));
    const [low, high] = [Math.min(...xs), Math.max(...xs)];
    return times(xs.length > 0 ? steps + 1 : 0, (step) => low + ((high - low) * step) / steps).map((x) => [
      x,
      fitAt(level, x),
    ]);
  });
  const { values, k } = residuals();
  const adjusted = terms.some((term) =>
    [...term.factors, ...term.covariates].some((each) => each !== covariate && each !== factors[f]?.column),
  );
  const shape = steps > 1 ? 'curve' : 'line';
  return {
    id: `covariate ${name}`,
    title: `${columns[j]} against ${covariate}${groups ? `, by ${by}` : ''}`,
    caption: `The rows${adjusted ? ', with the effects of the other terms taken out,' : ''} and the fitted ${shape}${groups ? ` of each ${quoted(by)}` : ''}.${subsetRemark(shown, n)}`,
    kind: 'scatter',
    xLabel: covariate,
    yLabel: adjusted ? `${columns[j]}, adjusted` : columns[j],
    points: rows.map(({ row, level, x }) => ({
      x,
      y: fitAt(level, x) + values[row * k + j],
      index: row,
      ...(groups && { group: groups[level] }),
    })),
    marks: [],
    curves: paths.map((path, level) => ({
      label: groups?.[level] ?? `Fitted ${shape}`,
      role: 'estimate',
      path,
      ...(groups && { group: groups[level] }),
    })),
    ...(groups && { groupLabel: by, groups }),
  };
}
