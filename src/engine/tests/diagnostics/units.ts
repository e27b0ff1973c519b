import { withResponses } from '../../inference/model/cells';
import { stratumOf } from '../../inference/model/clustered-test';
import { fitOf, scoreFactors } from '../../inference/model/fit';
import { unlessRefused, type LinearModel } from '../../inference/model/linear-model';
import { WithinRegression } from '../../inference/model/clusters';
import { CellRegression } from '../../inference/model/regression';
import { namedTerm, productTerm } from '../../inference/model/terms';
import { fTail } from '../../numeric/distributions';
import { divideByRoot } from '../../numeric/triangular';
import { sum, times } from '../../numeric/vector';
import { scoreNamed } from '../../scores/score';
import type { Clusters } from '../framework/design';
import { changedTerm, type ModelFinding } from '../shared/model-findings';
import { termPValue, type TermMethod } from '../shared/test-term';
import { SCREENED_ROWS } from './screening';

const MOST_CANDIDATES = 8;
/** The chance, over all labels, of a likeness that is told of whatever it changes. */
const PLAIN = 0.01;
/** Few plots show their likeness poorly. So where they are nested in a factor, less will do if it changes the answer. */
const FAINT = 0.1;
const LEAST_LIKENESS = 0.005;
/** A label across the factors is a unit if it has this many levels, or a few with not many rows each. */
const [MANY_LEVELS, FEW_LEVELS, FEW_ROWS] = [10, 5, 20];

interface Likeness {
  clusters: Clusters;
  /** The correlation of two rows of one cluster, once the terms are allowed for, and the p-value of its being zero. */
  correlation: number;
  pValue: number;
  /** Some factor has one level in each cluster. */
  nested: boolean;
  /** The share of the variation that lies between the clusters, and its degrees of freedom for each column. */
  between: { share: number; df: number };
}

/**
 * Looks among the unused labels for a plot, block or subject whose rows resemble each other. `model` has no clusters.
 * It gives the finding for the p-values of the model's terms, with `changed` where the unit reverses one of them.
 */
export function ignoredUnit(
  model: LinearModel,
  candidates: Clusters[] = [],
  method: TermMethod,
): (pValues: number[], alpha: number) => ModelFinding | undefined {
  const judged = candidates.slice(0, MOST_CANDIDATES);
  const isPlain = ({ pValue }: Likeness): boolean => pValue * judged.length < PLAIN;
  const measured = judged.flatMap((clusters) => unlessRefused(() => likenessOf(model, clusters)) ?? []);
  const [best] = measured
    .filter((each) => each.correlation > LEAST_LIKENESS && (isPlain(each) || (each.nested && each.pValue < FAINT)))
    // Among nested units the largest holds the others.
    .sort(
      (a, b) =>
        Number(isPlain(b)) - Number(isPlain(a)) ||
        Number(b.nested) - Number(a.nested) ||
        (a.nested ? a.clusters.names.length - b.clusters.names.length : a.pValue - b.pValue),
    );
  if (!best) return () => undefined;
  const unit = measured.find((other) => isBlockOf(other, best, model.cells.k)) ?? best;

  const { spec, terms } = model;
  const { clusters, nested, correlation } = unit;
  const likeness = Math.max(correlation, LEAST_LIKENESS);
  const count = clusters.names.length;
  const isUnit =
    nested || unit !== best || count >= MANY_LEVELS || (count >= FEW_LEVELS && spec.responses.n <= FEW_ROWS * count);
  const factors = [...spec.factors, clusters];
  const joined = [...terms, productTerm({ factors }, [spec.factors.length])];
  const others = unlessRefused(() => {
    const mended = model.with(isUnit ? { clusters } : { factors, terms: joined });
    return terms.map((term) => termPValue(mended, term, method));
  });
  const asFactor = isUnit
    ? undefined
    : {
        factors: factors.map(({ column }) => column),
        terms: joined.map((term) => namedTerm({ ...spec, factors }, term)),
      };
  return (pValues, alpha) => {
    const changed = others && changedTerm(model, pValues, others, alpha);
    if (!isPlain(best) && !changed) return undefined;
    const harmless = !isUnit && !changed;
    return { code: 'ignored-unit', columns: clusters.columns, count, likeness, nested, asFactor, changed, harmless };
  };
}

/** Ids that recur in every group either start afresh in each, or name blocks whose plots resemble each other too. */
function isBlockOf(ids: Likeness, plots: Likeness, k: number): boolean {
  const { columns } = plots.clusters;
  if (ids.clusters.columns.length >= columns.length || !ids.clusters.columns.every((name) => columns.includes(name)))
    return false;
  const [share, df] = [plots.between.share - ids.between.share, plots.between.df - ids.between.df];
  const ratio = ids.between.share / ids.between.df / (Math.max(share, 1e-12) / df);
  return df < 0.5 || fTail(ratio, k * ids.between.df, k * df) < FAINT;
}

/** An analysis of variance of the model's scored residuals, between and within the clusters. */
function likenessOf(whole: LinearModel, clusters: Clusters): Likeness | undefined {
  const screened = whole.spec.responses.n <= SCREENED_ROWS;
  const model = whole.with({ clusters }).thinned(SCREENED_ROWS);
  const { cells, terms } = model;
  const [{ n }, { k }, basis] = [cells.rows, cells, model.basis(terms)];
  const p = basis.columns.length;
  const [fit, regression] = [(screened ? whole : model).fit(terms, true), model.regression(basis)];
  const scores = regression.residuals(
    fit,
    scoreFactors(regression.distances(fit), scoreNamed('vdw', 'location', k), 'ranked'),
  );
  const scored = withResponses(cells, scores);
  // Its residuals have the identity as their mean square.
  const whitened = fitOf(new CellRegression(scored, basis), false);
  const { scatter, squares } = new WithinRegression(scored, basis, model.clusters()).sums(whitened);
  const within = sum(times(k, (j) => scatter[j * k + j])) / (n * k);

  // The terms use up tr((D′D)⁻¹D̃′D̃) degrees of freedom within clusters, where D̃ is D less its cluster means.
  for (let a = 0; a < p; a++) for (let b = 0; b < a; b++) squares[b * p + a] = squares[a * p + b];
  divideByRoot(squares, basis.root, p);
  const transposed = squares.map((_, at) => squares[(at % p) * p + Math.floor(at / p)]);
  divideByRoot(transposed, basis.root, p);
  const { count } = model.clusters();
  const withinDf = n - count - sum(times(p, (a) => transposed[a * p + a]));
  const betweenDf = n - p - withinDf;
  if (betweenDf < 0.5 || withinDf < 0.5) return undefined;
  const ratio = Math.max(0, 1 - within) / betweenDf / (Math.max(within, 1e-12) / withinDf);
  return {
    clusters,
    between: { share: 1 - within, df: betweenDf },
    correlation: (ratio - 1) / (ratio - 1 + n / count),
    pValue: fTail(ratio, k * betweenDf, k * withinDf),
    nested: terms.some((term) => term.covariates.length === 0 && stratumOf(model, term) === 'between'),
  };
}
