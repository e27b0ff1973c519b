import { chiSquareLaw, fLaw, type Law } from '../../calibration/law';
import { momentFrame } from '../../estimators/moments';
import { Polar } from '../../estimators/polar';
import { tyler } from '../../estimators/tyler';
import { unmix, type Unmixing } from '../../estimators/unmixing';
import { Refusal } from '../../numeric/failure';
import { columnsIn, distancesIn } from '../../numeric/frame';
import type { Memo } from '../../numeric/memo';
import { columnsOf, type Sample } from '../../numeric/sample';
import { signedRanksIn } from '../../numeric/signed-ranks';
import { sum, times, type Vector } from '../../numeric/vector';
import { scoreNamed, type Score } from '../../scores/score';
import type { CommonKeys } from '../framework/test';
import { diagonalScores, scaledColumns } from '../shared/diagonal';
import {
  componentT,
  componentTerms,
  diagonalQ,
  ellipticalFactor,
  ellipticalQ,
  hotellingFromSum,
  hotellingSquare,
  hotellingToF,
} from './statistic';
import type { LocationFault } from './values';

export interface LocationKeys extends CommonKeys {
  center?: number[];
  model: string;
  unmixing: Unmixing;
}

/** Each location statistic is a function of Σᵣ(Σᵢ termᵢᵣ)², where flipping row i only flips its terms. */
export interface LocationFit {
  statistic: number;
  law: Law;
  terms(): Float64Array[];
  fromSquares(squares: number): number;
  /** From the null centre. Sign flips leave them alone. */
  distances(): Float64Array;
  /** Each component's part of Q. */
  parts?: number[];
  kurtoses?: number[];
}

/** Fits what the method needs, and puts it into its formula. */
export function fitLocation(
  sample: Sample,
  center: Vector,
  keys: LocationKeys,
  fits: Memo,
  tolerance?: number,
): LocationFit {
  const { k } = sample;
  if (keys.method === 'hotelling') return hotelling(sample, center);
  if (keys.method === 'diagonal') return diagonal(sample, center, singleScore(keys, k));
  if (keys.model === 'elliptical') {
    const score = singleScore(keys, k);
    const fit = (): Polar => new Polar(sample, tyler(sample, center, { tolerance }));
    return elliptical(fits.get(`tyler ${String(center)}`, fit), score);
  }
  const scores = componentScores(keys.score, k);
  const { components, ranked } = fits.get(`${keys.unmixing} components ${String(center)}`, () => {
    const unmixed = unmix(sample, center, keys.unmixing, tolerance);
    return { components: unmixed, ranked: signedRanksIn(sample, unmixed, 'ranked') };
  });
  const parts = ranked.map((component, r) => componentT(component, scores[r]) ** 2);
  return {
    statistic: sum(parts),
    law: chiSquareLaw(k),
    terms: () => ranked.map((component, r) => componentTerms(component, scores[r])),
    fromSquares: (squares) => squares,
    distances: () => distancesIn(sample, components),
    parts,
    kurtoses: components.kurtoses,
  };
}

function hotelling(sample: Sample, center: Vector): LocationFit {
  const { n, k } = sample;
  return {
    statistic: hotellingSquare(sample, center),
    law: fLaw(k, n - k, (square) => hotellingToF(square, sample)),
    terms: () => columnsIn(sample, momentFrame(sample, center)),
    fromSquares: (squares) => hotellingFromSum(squares, n),
    distances: () => distancesIn(sample, momentFrame(sample, center)),
  };
}

function elliptical(polar: Polar, score: Score): LocationFit {
  const factor = ellipticalFactor(polar, score);
  return {
    statistic: ellipticalQ(polar, score),
    law: chiSquareLaw(polar.sample.k),
    terms: () => columnsOf(polar.scoredRows(polar.scores(score))),
    fromSquares: (squares) => factor * squares,
    distances: () => polar.distances,
  };
}

function diagonal(sample: Sample, center: Vector, score: Score): LocationFit {
  const { scores, df, distances } = diagonalScores(scaledColumns(sample, center), score, false);
  return {
    statistic: diagonalQ(scores),
    law: chiSquareLaw(df),
    terms: () => columnsOf(scores),
    fromSquares: (squares) => squares / sample.n,
    distances: () => distances,
  };
}

function singleScore({ score }: LocationKeys, k: number): Score {
  if (!Array.isArray(score)) return scoreNamed(score, 'location', k);
  throw new Refusal<LocationFault>({ code: 'score-list' });
}

function componentScores(score: string | string[], k: number): Score[] {
  const names = Array.isArray(score) ? score : times(k, () => score);
  if (names.length !== k) throw new Refusal<LocationFault>({ code: 'score-count', scores: names.length, k });
  return names.map((name) => scoreNamed(name, 'location', 1));
}
