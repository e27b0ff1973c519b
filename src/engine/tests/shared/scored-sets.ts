import { Matrix } from 'ml-matrix';
import { hettmanspergerRandles } from '../../estimators/hettmansperger-randles';
import { momentFrame } from '../../estimators/moments';
import { Polar } from '../../estimators/polar';
import { attempt } from '../../numeric/failure';
import { rowsIn } from '../../numeric/frame';
import { uniformRanks } from '../../numeric/ranks';
import { columnOf, columnsOf, emptySample, type Sample } from '../../numeric/sample';
import type { Score } from '../../scores/score';

/** One set's rows as scores with mean 0 and covariance I. */
export interface ScoredSet {
  scores: Sample;
  /** It takes the set's columns to the scores. Its inverse gives each column's direction among them. */
  whitener: Matrix;
}

/** The rows less their mean, and whitened. `earlier` is the whitener that they have already been through. */
export function standardizedSet(rows: Sample, earlier = Matrix.eye(rows.k), out?: Sample): ScoredSet {
  const frame = momentFrame(rows);
  return { scores: rowsIn(rows, frame, undefined, out), whitener: frame.whitener.mmul(earlier) };
}

/** Tᵢ = K(uᵢ)Uᵢ, standardized. */
export function spatialScores(polar: Polar, score: Score): ScoredSet {
  const scored = polar.scoredRows(polar.scores(score));
  return standardizedSet(scored, polar.frame.whitener, scored);
}

/** Puri and Sen (1971): each column's own ranks, as sign(2u − 1)·K(|2u − 1|), standardized. It needs no fit. */
export function columnRankScores(sample: Sample, score: Score): ScoredSet {
  const { n, k } = sample;
  const scored = emptySample(n, k);
  columnsOf(sample).forEach((column, j) => {
    const doubled = uniformRanks(column).map((u) => Math.round((2 * u - 1) * (n + 1)));
    const sizes = score.at({ doubled: Int32Array.from(doubled, (rank) => 2 * Math.abs(rank)), count: n });
    for (let i = 0; i < n; i++) scored.values[i * k + j] = Math.sign(doubled[i]) * sizes[i];
  });
  return standardizedSet(scored, undefined, scored);
}

/** Each column scored alone, with mean 0 and variance 1. Without a score, it is the column's own values. */
export function scoredColumns(sample: Sample, score?: Score): Sample {
  const { n, k } = sample;
  const scored = emptySample(n, k);
  for (let j = 0; j < k; j++) {
    const column = { values: columnOf(sample, j), n, k: 1 };
    const signed = (by: Score): ScoredSet => spatialScores(new Polar(column, hettmanspergerRandles(column)), by);
    const set = attempt(() =>
      score ? (attempt(() => signed(score)) ?? columnRankScores(column, score)) : standardizedSet(column),
    );
    if (set) for (let i = 0; i < n; i++) scored.values[i * k + j] = set.scores.values[i];
  }
  return scored;
}
