import { Matrix } from 'ml-matrix';
import { momentFrame } from '../../estimators/moments';
import type { Polar } from '../../estimators/polar';
import { attempt } from '../../numeric/failure';
import { plainFrame, rowsIn } from '../../numeric/frame';
import { median } from '../../numeric/quantiles';
import { uniformRanks } from '../../numeric/ranks';
import { columnOf, columnsOf, emptySample, type Sample } from '../../numeric/sample';
import { signedRanksIn, type SignedRanks } from '../../numeric/signed-ranks';
import { times } from '../../numeric/vector';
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

/**
 * Each column scored alone, with mean 0 and variance 1. Without a score, it is the column's own values. `out` may be the
 * sample itself.
 */
export function scoredColumns(sample: Sample, score?: Score, out = emptySample(sample.n, sample.k)): Sample {
  const { n, k } = sample;
  const column = { values: new Float64Array(n), n, k: 1 };
  const medians = (): number[] => times(k, (j) => median(columnOf(sample, j, column.values)));
  const ranked = score && signedRanksIn(sample, plainFrame(k, medians()), 'left out');
  for (let j = 0; j < k; j++) {
    const own = (): Sample => ({ ...column, values: columnOf(sample, j, column.values) });
    const set = attempt(() => {
      if (!score || !ranked) return standardizedSet(own(), undefined, column);
      const isScored = writeSignedScores(ranked[j], score, column.values);
      return isScored ? standardizedSet(column, undefined, column) : columnRankScores(own(), score);
    });
    const scores = set?.scores.values ?? column.values.fill(0);
    for (let i = 0; i < n; i++) out.values[i * k + j] = scores[i];
  }
  return out;
}

/** sign·K(u) for each row, where rows at the centre are not ranked. False if fewer than two rows lie away from it. */
function writeSignedScores({ doubled, count, signs, order }: SignedRanks, score: Score, out: Float64Array): boolean {
  if (count < 2) return false;
  const sizes = score.at({ doubled, count });
  for (let i = 0; i < sizes.length; i++) out[order[i]] = signs[i] * sizes[i];
  return true;
}
