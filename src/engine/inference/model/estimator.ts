import { lazy } from '../../numeric/memo';
import type { Sample } from '../../numeric/sample';
import { divideByRoot, divideByTransposedRoot } from '../../numeric/triangular';
import { longDot, sum, times } from '../../numeric/vector';
import { columnIndices, factored } from './design-matrix';
import type { LinearModel } from './linear-model';
import { unwhitened } from './regression';
import { fitSandwich, MOST_UNREPLICATED } from './sandwich';
import {
  errorVariances,
  hintsAtUnequalSpreads,
  pseudoResiduals,
  slopeOffsets,
  stagesOf,
  type EstimationMethod,
  type Stage,
} from './stages';
import { INTERCEPT, type Term } from './terms';

/** A sum this much smaller than its parts is zero but for rounding, as for a group in which every count is 0. */
const CANCELLED = 1e-13;

/** c′β for one column. The estimate less its target, over `error`, follows Student's law. */
export interface LinearEstimate {
  estimate: number;
  error: number;
  df: number;
}

type Precision = Omit<LinearEstimate, 'estimate'>;
/** The precision of each column, for a contrast given in the orthonormal basis of each stage. */
type PrecisionOf = (directions: Float64Array[]) => Precision[] | undefined;

/** One fit of some of a model's terms, and any linear function of its coefficients. */
export class Estimator {
  private readonly stages: Stage[];
  private readonly precisionOf: () => PrecisionOf;
  private readonly aliases: () => { candidates: number[]; root: Float64Array; dependent: number[] };

  constructor(
    readonly model: LinearModel,
    readonly terms: Term[],
    method: EstimationMethod,
  ) {
    this.stages = stagesOf(model, terms, method);
    this.precisionOf = lazy(() =>
      method.sandwich ? sandwichPrecision(model, terms, this.stages) : pooledPrecision(this.stages[0]),
    );
    this.aliases = lazy(() => {
      const candidates = columnIndices(model.gram('rows'), [INTERCEPT, ...terms]);
      return { candidates, ...factored(model.gram('rows'), candidates) };
    });
  }

  /** Whether the rows decide this contrast of the model's columns. They do not where it reaches into an empty cell. */
  isEstimable(contrast: Float64Array): boolean {
    const { candidates, root, dependent } = this.aliases();
    if (dependent.length === 0) return true;
    const size = candidates.length;
    const solved = new Float64Array(size);
    return candidates.every((column, a) => {
      const rest = contrast[column] - longDot(root.subarray(a * size, a * size + a), solved);
      if (root[a * size + a] === 0) return Math.abs(rest) < 1e-7;
      solved[a] = rest / root[a * size + a];
      return true;
    });
  }

  /** c′β for each column. */
  valuesOf(contrast: Float64Array): number[] {
    const { k, origin, scales } = this.model.cells;
    const ofStage = ({ basis, fit }: Stage, j: number): number =>
      basis.indices.reduce((total, column, at) => total + contrast[column] * fit.coefficients[at * k + j], 0);
    return times(k, (j) => {
      const value = contrast[0] * origin[j] + sum(this.stages.map((stage) => ofStage(stage, j)));
      return Math.abs(value) > CANCELLED * scales[j] ? value : 0;
    });
  }

  /** For each column. There is none where the rows do not decide the contrast, or one cluster alone does. */
  estimatesOf(contrast: Float64Array): LinearEstimate[] | undefined {
    if (!this.isEstimable(contrast)) return undefined;
    const precisions = this.precisionOf()(this.directionsOf(contrast));
    const values = this.valuesOf(contrast);
    return precisions?.map(({ error, df }, j) => ({
      estimate: values[j],
      df,
      error: error > CANCELLED * this.model.cells.scales[j] ? error : 0,
    }));
  }

  /** In the columns' own units and the order of the cells, with the whitener of their scatter. */
  residuals(): { sample: Sample; whitener: Float64Array } {
    const { regression, fit } = this.stages[this.stages.length - 1];
    return { sample: regression.residuals(unwhitened(fit)), whitener: fit.whitener };
  }

  suggestsUnequalSpreads(): boolean {
    const { regression, fit } = this.stages[this.stages.length - 1];
    return hintsAtUnequalSpreads(this.model, this.terms, regression.distances(fit));
  }

  /** L⁻¹c in each stage. An error in the first stage also moves the last, which is fitted on what the first leaves. */
  private directionsOf(contrast: Float64Array): Float64Array[] {
    const own = this.stages.map(({ basis }) => Float64Array.from(basis.indices, (column) => contrast[column]));
    const [last, outer] = [own[own.length - 1], this.stages[own.length - 1].basis];
    divideByRoot(last, outer.root, last.length);
    if (own.length === 1) return own;
    const solved = last.slice();
    divideByTransposedRoot(solved, outer.root, solved.length);
    const [{ squares, columns }, inner] = [this.model.gram('between'), this.stages[0].basis];
    inner.indices.forEach((a, at) => {
      outer.indices.forEach(
        (b, h) => (own[0][at] -= squares[Math.max(a, b) * columns.length + Math.min(a, b)] * solved[h]),
      );
    });
    divideByRoot(own[0], inner.root, own[0].length);
    return own;
  }
}

/** σ²·c′(D′D)⁻¹c */
function pooledPrecision(stage: Stage): PrecisionOf {
  const variances = errorVariances(stage);
  const df = stage.regression.cells.rows.n - stage.basis.columns.length;
  return ([direction]) =>
    variances.map((variance) => ({ error: Math.sqrt(variance * longDot(direction, direction)), df }));
}

/** Σ(t′u_c)², where u_c lists the pull of cluster c on the coordinates of every stage. */
function sandwichPrecision(model: LinearModel, terms: Term[], stages: Stage[]): PrecisionOf {
  const { count } = model.clusters();
  const sizes = stages.map(({ basis }) => basis.columns.length);
  const [p, earlier] = [sum(sizes), sum(sizes.slice(0, -1))];
  const { covariances, freedoms: freedomOf } = fitSandwich(
    model,
    stages.map((stage, s) => {
      const units = stage.stratum === 'within' ? model.cells.rows.n - count : count;
      const freeShare = 1 - sizes[s] / Math.max(units, sizes[s] + 1);
      return {
        ...stage,
        residuals: pseudoResiduals(stage, freeShare, (slopes) => slopeOffsets(model, terms, stage, slopes)),
      };
    }),
  );

  return (directions) => {
    const freedoms = directions.map((direction, s) => freedomOf[s](direction));
    const joined = Float64Array.from(directions.flatMap((direction) => [...direction]));
    const missed = sum(freedoms.map(({ unreplicated }) => unreplicated));
    if (missed > MOST_UNREPLICATED * longDot(joined, joined)) return undefined;
    return covariances.map((covariance) => {
      const variance = (from: number, to: number): number => {
        let [total, own] = [0, 0];
        for (let a = from; a < to; a++) {
          for (let b = from; b < a; b++) total += 2 * joined[a] * covariance[a * p + b] * joined[b];
          own += joined[a] * covariance[a * p + a] * joined[a];
        }
        return total + own > CANCELLED * own ? total + own : 0;
      };
      const parts = earlier > 0 ? [variance(0, earlier), variance(earlier, p)] : [1];
      // The stages share their clusters, so their degrees of freedom are averaged and not added.
      const df = sum(parts) / sum(parts.map((part, s) => part / freedoms[s].df));
      return { error: Math.sqrt(variance(0, p)), df: Number.isFinite(df) ? df : count - 1 };
    });
  };
}
