import { withResponses } from '../../inference/model/cells';
import { stratumOf } from '../../inference/model/clustered-test';
import { fitOf, scoreFactors } from '../../inference/model/fit';
import { type LinearModel } from '../../inference/model/linear-model';
import { WithinRegression } from '../../inference/model/clusters';
import { CellRegression } from '../../inference/model/regression';
import { namedTerm, productTerm } from '../../inference/model/terms';
import { fTail } from '../../numeric/distributions';
import { attempt, Refusal } from '../../numeric/failure';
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

/** A share of the variation, and its degrees of freedom for each column. */
interface Variation {
  share: number;
  df: number;
}

interface Likeness {
  clusters: Clusters;
  /** The correlation of two rows of one cluster, once the terms are allowed for, and the p-value of its being zero. */
  correlation: number;
  pValue: number;
  /** Some factor has one level in each cluster. */
  nested: boolean;
  between: Variation;
  within: Variation;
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
  const measured = judged.flatMap((clusters) => attempt(() => likenessOf(model, clusters), Refusal) ?? []);
  const plain = PLAIN / judged.length;
  const isPlain = ({ pValue }: Likeness): boolean => pValue < plain;
  const [unit] = measured
    .filter((each) => each.correlation > LEAST_LIKENESS)
    .filter((each) => {
      const { columns, names } = each.clusters;
      const ids = measured.find(
        ({ clusters }) => clusters.columns.length === 1 && columns.includes(clusters.columns[0]),
      );
      if (columns.length === 1) return names.length > 2 && (isPlain(each) || (each.nested && each.pValue < FAINT));
      return ids ? namesPlots(each, ids, model.cells.k, plain) : isPlain(each);
    })
    // Among nested units the largest holds the others.
    .sort(
      (a, b) =>
        Number(isPlain(b)) - Number(isPlain(a)) ||
        Number(b.nested) - Number(a.nested) ||
        (a.nested ? a.clusters.names.length - b.clusters.names.length : a.pValue - b.pValue),
    );
  if (!unit) return () => undefined;

  const { spec, terms } = model;
  const { clusters, nested, correlation: likeness } = unit;
  const count = clusters.names.length;
  const isUnit = nested || hasLevelsOfUnit(clusters);
  const factors = [...spec.factors, clusters];
  const joined = [...terms, productTerm({ factors }, [spec.factors.length])];
  const others = attempt(() => {
    const mended = model.with(isUnit ? { clusters } : { factors, terms: joined });
    return terms.map((term) => termPValue(mended, term, method));
  }, Refusal);
  const asFactor = isUnit
    ? undefined
    : {
        factors: factors.map(({ column }) => column),
        terms: joined.map((term) => namedTerm({ ...spec, factors }, term)),
      };
  return (pValues, alpha) => {
    const other = others && changedTerm(model, pValues, others, alpha);
    if (!isPlain(unit) && !other) return undefined;
    // To allow for another factor is to ask another question, so it overturns only a verdict of "no evidence".
    const changed = isUnit || pValues.every((pValue) => pValue > alpha) ? other : undefined;
    const harmless = !isUnit && !other;
    return {
      code: 'ignored-unit',
      columns: clusters.columns,
      count,
      likeness,
      nested,
      asFactor,
      other,
      changed,
      harmless,
    };
  };
}

/**
 * Whether ids that recur in every group start afresh in each. The combinations must then differ by more than the ids
 * alone explain, and the ids alone by no more than the combinations do: otherwise the ids name blocks, or a factor.
 */
function namesPlots(plots: Likeness, ids: Likeness, k: number, level: number): boolean {
  const beyond = { share: plots.between.share - ids.between.share, df: plots.between.df - ids.between.df };
  if (beyond.df < 0.5) return false;
  const blocks = hasLevelsOfUnit(ids.clusters) && pValueOfRatio(ids.between, beyond, k) < FAINT && ids.pValue < level;
  return !blocks && (pValueOfRatio(beyond, plots.within, k) < level || (plots.pValue < level && ids.pValue >= level));
}

function hasLevelsOfUnit({ names: { length: count }, codes }: Clusters): boolean {
  return count >= MANY_LEVELS || (count >= FEW_LEVELS && codes.length <= FEW_ROWS * count);
}

function meanSquare({ share, df }: Variation): number {
  return Math.max(share, 1e-12) / df;
}

function pValueOfRatio(over: Variation, under: Variation, k: number): number {
  return fTail(meanSquare(over) / meanSquare(under), k * over.df, k * under.df);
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
  const share = sum(times(k, (j) => scatter[j * k + j])) / (n * k);

  // The terms use up tr((D′D)⁻¹D̃′D̃) degrees of freedom within clusters, where D̃ is D less its cluster means.
  for (let a = 0; a < p; a++) for (let b = 0; b < a; b++) squares[b * p + a] = squares[a * p + b];
  divideByRoot(squares, basis.root, p);
  const transposed = squares.map((_, at) => squares[(at % p) * p + Math.floor(at / p)]);
  divideByRoot(transposed, basis.root, p);
  const { count } = model.clusters();
  const withinDf = n - count - sum(times(p, (a) => transposed[a * p + a]));
  const [between, within] = [
    { share: 1 - share, df: n - p - withinDf },
    { share, df: withinDf },
  ];
  if (between.df < 0.5 || within.df < 0.5) return undefined;
  const ratio = meanSquare(between) / meanSquare(within);
  return {
    clusters,
    between,
    within,
    correlation: (ratio - 1) / (ratio - 1 + n / count),
    pValue: pValueOfRatio(between, within, k),
    nested: terms.some((term) => term.covariates.length === 0 && stratumOf(model, term) === 'between'),
  };
}
