import { sidakAdjusted } from '../../calibration/multiplicity';
import { Refusal } from '../../numeric/failure';
import { lazy, Memo } from '../../numeric/memo';
import { sum } from '../../numeric/vector';
import { comparedPairs, studentComparisons } from '../comparisons/method';
import { cellSize } from './cells';
import { Estimator } from './estimator';
import type { LinearModel } from './linear-model';
import { meanRowsOf, type Setting } from './mean-rows';
import type { EstimationMethod } from './stages';
import { combinations, orderOf, type Term } from './terms';
import type {
  CellCenter,
  Center,
  ComparedLevels,
  Contrast,
  LevelCenter,
  LevelDifference,
  LevelEstimates,
  Levels,
  ModelFault,
  SimpleEffect,
  Slope,
  SlopeDifference,
  WeightedContrast,
} from './values';

/** A factor with more pairs of levels than this has each level set against the first. */
const MOST_PAIRS = 190;
/** A factor's simple effects within one term are left out past this many. */
const MOST_SIMPLE_EFFECTS = 600;

export interface EstimateOptions extends EstimationMethod {
  columns: string[];
  alpha: number;
  compare?: ComparedLevels;
  /** For some factors, by index: a weight for each level. They add up to zero. */
  weights?: ReadonlyMap<number, number[]>;
}

/** The centres, differences and slopes of a model, all from the fit of every term that was tested. */
export class ModelEstimates {
  readonly estimator: Estimator;
  /** The mean row of the design in a setting. A contrast is a combination of such rows. */
  readonly meanRow: (setting: Setting) => Float64Array;
  /** The fit without the interactions that have empty cells, for the averages that would reach into those cells. */
  private readonly complete: () => Estimator;
  private readonly laws = new Memo();

  constructor(
    readonly model: LinearModel,
    private readonly options: EstimateOptions,
  ) {
    this.estimator = new Estimator(model, model.terms, options);
    const [rows, meanRow] = [new Memo(), meanRowsOf(model)];
    this.meanRow = (setting) =>
      setting.covariate
        ? meanRow(setting)
        : rows.get([...(setting.levels ?? [])].sort().join(), () => meanRow(setting));
    const isComplete = (term: Term): boolean =>
      orderOf(term) === 1 || model.comparison(term).df === model.nominalDf(term);
    this.complete = lazy(() => new Estimator(model, model.terms.filter(isComplete), options));
  }

  all(): LevelEstimates {
    const { terms } = this.model;
    const factors = [...new Set(terms.flatMap((term) => term.factors))].sort((a, b) => a - b);
    const covariates = [...new Set(terms.flatMap((term) => term.covariates))].sort((a, b) => a - b);
    const interactions = terms.filter((term) => term.factors.length > 1 && term.covariates.length === 0);
    const sloped = terms.filter((term) => term.factors.length > 0 && term.covariates.length === 1);
    return {
      centers: factors.flatMap((f) => this.levelCenters(f)),
      cells: interactions.flatMap((term) => this.cellCenters(term)),
      differences: factors.flatMap((f) => this.differences(f)),
      simpleEffects: interactions.flatMap((term) => term.factors.flatMap((f) => this.simpleEffects(f, term))),
      slopes: covariates.flatMap((x) => [
        ...this.slopes(x, []),
        ...sloped.flatMap((term) => (term.covariates[0] === x ? this.slopes(x, term.factors) : [])),
      ]),
      slopeDifferences: sloped.flatMap((term) => (term.factors.length === 1 ? this.slopeDifferences(term) : [])),
      weighted: [...(this.options.weights ?? [])].flatMap(([f, weights]) => this.weighted(f, weights)),
    };
  }

  /** Whether a factor's centres come from a fit without some interactions, because those have empty cells. */
  averagesOverEmptyCells(f: number): boolean {
    return this.levelRows(f).some((row) => !this.estimator.isEstimable(row));
  }

  /** For each column, the estimate of a contrast with an interval and a p-value that hold among `family` such. */
  contrast(contrast: Float64Array, family: number, estimator = this.estimator): Omit<Contrast, 'factor'>[] {
    const { columns, alpha } = this.options;
    return (estimator.estimatesOf(contrast) ?? []).map(({ estimate, error, df }, j) => {
      // Beyond a thousand, one digit of df fixes the critical value to four, and spares finding it anew.
      const rounded = df > 1000 ? Number(df.toPrecision(1)) : df;
      const { interval, pValue } = this.laws.get(`${family} ${rounded}`, () =>
        studentComparisons(family, rounded, alpha),
      )(estimate, error);
      // With no variation at all, the p-value is the chance that so many clusters agree, as in the test.
      const least = error === 0 && estimate !== 0 ? sidakAdjusted(2 ** -df, family) : 0;
      return { column: columns[j], estimate, interval: interval as [number, number], pValue: Math.max(least, pValue) };
    });
  }

  private estimatorFor(f: number): Estimator {
    return this.averagesOverEmptyCells(f) ? this.complete() : this.estimator;
  }

  private levelRows(f: number, at: ReadonlyMap<number, number> = new Map()): Float64Array[] {
    return this.model.spec.factors[f].names.map((_, level) => this.meanRow({ levels: new Map([...at, [f, level]]) }));
  }

  private everySetting(factors: number[]): Map<number, number>[] {
    const choices = factors.map((f) =>
      this.model.spec.factors[f].names.map((_, level): [number, number] => [f, level]),
    );
    return combinations(choices).map((entries) => new Map(entries));
  }

  private named(levels: ReadonlyMap<number, number>): Levels {
    const { factors } = this.model.spec;
    return Object.fromEntries([...levels].map(([f, level]) => [factors[f].column, factors[f].names[level]]));
  }

  private center(levels: ReadonlyMap<number, number>, estimator: Estimator): Center[] {
    const { cells } = this.model;
    const given = [...levels];
    const n = sum(
      cells.levels.map((own, c) => (given.every(([f, level]) => own[f] === level) ? cellSize(cells, c) : 0)),
    );
    const each = n > 0 ? this.contrast(this.meanRow({ levels }), 1, estimator) : [];
    if (each.length === 0) return [];
    return [{ n, center: each.map(({ estimate }) => estimate), intervals: each.map(({ interval }) => interval) }];
  }

  private levelCenters(f: number): LevelCenter[] {
    const [{ column: factor, names }, estimator] = [this.model.spec.factors[f], this.estimatorFor(f)];
    return names.flatMap((label, level) =>
      this.center(new Map([[f, level]]), estimator).map((center) => ({ factor, label, ...center })),
    );
  }

  private cellCenters({ name: term, factors }: Term): CellCenter[] {
    return this.everySetting(factors).flatMap((levels) =>
      this.center(levels, this.estimator).map((center) => ({ term, at: this.named(levels), ...center })),
    );
  }

  private pairsOf(f: number): [earlier: number, later: number][] {
    const count = this.model.spec.factors[f].names.length;
    const { compare = 'pairs' } = this.options;
    return comparedPairs(count, compare === 'pairs' && (count * (count - 1)) / 2 > MOST_PAIRS ? 'first' : compare);
  }

  /** `rows` has one for each level. Their differences make one of `sets` such sets in their family. */
  private compared(f: number, rows: Float64Array[], sets: number, estimator = this.estimator): LevelDifference[] {
    const [{ column: factor, names }, pairs] = [this.model.spec.factors[f], this.pairsOf(f)];
    const family = pairs.length * sets * this.options.columns.length;
    return pairs.flatMap(([earlier, later]) =>
      this.contrast(combined([rows[later], rows[earlier]], [1, -1]), family, estimator).map(({ column, ...found }) => ({
        column,
        factor,
        group: names[later],
        against: names[earlier],
        ...found,
      })),
    );
  }

  private differences(f: number): LevelDifference[] {
    return this.compared(f, this.levelRows(f), 1, this.estimatorFor(f));
  }

  private simpleEffects(f: number, { factors }: Term): SimpleEffect[] {
    const settings = this.everySetting(factors.filter((other) => other !== f));
    if (settings.length * this.pairsOf(f).length > MOST_SIMPLE_EFFECTS) return [];
    return settings.flatMap((levels) =>
      this.compared(f, this.levelRows(f, levels), settings.length).map((found) => ({
        ...found,
        at: this.named(levels),
      })),
    );
  }

  /** A straight line's slope is the same between any two values. A curve's is taken over the middle half of the rows. */
  private spanOf(index: number): { ends: [number, number]; curved: boolean } {
    const { mean, deviation, knots } = this.model.covariates[index];
    if (!this.model.spec.curved?.includes(index)) return { ends: [mean, mean + deviation], curved: false };
    const inner = knots().length > 4 ? knots().slice(1, -1) : knots();
    return { ends: [inner[0], inner[inner.length - 1]], curved: true };
  }

  private slopeRow(index: number, levels: ReadonlyMap<number, number>): Float64Array {
    const { ends } = this.spanOf(index);
    const rows = ends.map((value) => this.meanRow({ levels, covariate: { index, value } }));
    return combined(rows, [-1 / (ends[1] - ends[0]), 1 / (ends[1] - ends[0])]);
  }

  private slopes(index: number, factors: number[]): Slope[] {
    const covariate = this.model.spec.covariates?.columns[index] ?? '';
    const { ends, curved } = this.spanOf(index);
    return this.everySetting(factors).flatMap((levels) => {
      const each = this.contrast(this.slopeRow(index, levels), 1);
      if (each.length === 0) return [];
      return {
        covariate,
        ...(factors.length > 0 && { at: this.named(levels) }),
        ...(curved && { between: ends }),
        slope: each.map(({ estimate }) => estimate),
        intervals: each.map(({ interval }) => interval),
      };
    });
  }

  private slopeDifferences({ factors: [f], covariates: [index] }: Term): SlopeDifference[] {
    const rows = this.everySetting([f]).map((levels) => this.slopeRow(index, levels));
    const covariate = this.model.spec.covariates?.columns[index] ?? '';
    return this.compared(f, rows, 1).map((found) => ({ ...found, covariate }));
  }

  private weighted(f: number, weights: number[]): WeightedContrast[] {
    const { column: factor, names } = this.model.spec.factors[f];
    const inModel = new Set(this.model.terms.flatMap((term) => term.factors));
    if (!inModel.has(f)) {
      const known = [...inModel].map((other) => this.model.spec.factors[other].column);
      throw new Refusal<ModelFault>({ code: 'unknown-variable', key: 'weights', name: factor, known });
    }
    const named = Object.fromEntries(names.flatMap((name, level) => (weights[level] ? [[name, weights[level]]] : [])));
    const found = this.contrast(
      combined(this.levelRows(f), weights),
      this.options.columns.length,
      this.estimatorFor(f),
    );
    return found.map((each) => ({ ...each, factor, weights: named }));
  }
}

/** Σ weight·row */
export function combined(rows: Float64Array[], weights: number[]): Float64Array {
  return rows[0].map((_, column) => rows.reduce((total, row, at) => total + weights[at] * row[column], 0));
}
