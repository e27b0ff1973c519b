import { momentFrame } from '../../estimators/moments';
import type { Polar } from '../../estimators/polar';
import { applied } from '../../numeric/matrix';
import { columnsOf, type Sample } from '../../numeric/sample';
import { added, dot, sum, type Vector } from '../../numeric/vector';
import type { Score } from '../../scores/score';
import type { SignedRanks } from '../../numeric/signed-ranks';

/** T² = (n − 1)·(X̄ − center)′S⁻¹(X̄ − center), where S divides by n. */
export function hotellingSquare(sample: Sample, center: Vector): number {
  const fitted = momentFrame(sample);
  const shift = applied(fitted.whitener, added(fitted.center, center, -1));
  return (sample.n - 1) * dot(shift, shift);
}

/** T² = (n − 1)·s/(n² − s), where s = ‖ΣZᵢ‖² and the Zᵢ are whitened about the null centre. */
export function hotellingFromSum(squaredSum: number, n: number): number {
  return ((n - 1) * squaredSum) / Math.max(0, n * n - squaredSum);
}

/** F = T²·(n − k)/(k(n − 1)) */
export function hotellingToF(square: number, { n, k }: Sample): number {
  return (square * (n - k)) / (k * (n - 1));
}

/** k/(n·m₂) */
export function ellipticalFactor({ sample, count }: Polar, score: Score): number {
  return sample.k / (count * score.meanSquare);
}

/** Hallin and Paindaveine (2002): Q = (k/(n·m₂))·‖Σ K(uᵢ)Uᵢ‖² */
export function ellipticalQ(polar: Polar, score: Score): number {
  const total = polar.scoredSum(polar.scores(score));
  return ellipticalFactor(polar, score) * dot(total, total);
}

/** Nordhausen, Oja and Paindaveine (2009): Tᵣ = Σᵢ sign(Yᵢᵣ)·K(Rᵢᵣ/(n+1))/√(n·m₂), and Q = Σ Tᵣ². */
export function componentT(component: SignedRanks, score: Score): number {
  return score.signedSum(component, component.signs) / Math.sqrt(component.count * score.meanSquare);
}

/** The terms of Tᵣ, in the order of the rows. */
export function componentTerms(component: SignedRanks, score: Score): Float64Array {
  const { signs, order, count } = component;
  const [sizes, unit] = [score.at(component), 1 / Math.sqrt(count * score.meanSquare)];
  const terms = new Float64Array(count);
  for (let i = 0; i < count; i++) terms[order[i]] = signs[i] * sizes[i] * unit;
  return terms;
}

/** S = ‖ΣTᵢ‖²/n */
export function diagonalQ(scores: Sample): number {
  const totals = columnsOf(scores).map(sum);
  return dot(totals, totals) / scores.n;
}
