import { interpolant } from '../numeric/chebyshev';
import { Refusal } from '../numeric/failure';
import { Memo } from '../numeric/memo';
import { median } from '../numeric/quantiles';
import type { Ranks } from '../numeric/ranks';
import { medianRadius, type RadialFamily } from './family';
import { familyOf, parseScore } from './names';
import { ScoreTable } from './table';

/** A family scores a distance by φ(r)·r for shape, by φ(r) for location, and by r for the earlier row of a lag. */
export type ScoreKind = keyof RadialFamily['meanSquares'];

/** Above this many rows, fitting an interpolant takes fewer quantiles than scoring each rank. */
const EXACT_ROWS = 100;

/** A score function K on (0, 1). */
export class Score {
  private readonly tables = new Memo(2);
  /** Against the log odds of u, log K is smooth out to both ends. */
  private readonly byLogOdds = interpolant((x) => this.logValue(1 / (1 + Math.exp(-x)), 1 / (1 + Math.exp(x))));

  /** `logValue` is log K, given u and 1 − u. `meanSquare` is m₂ = ∫K². */
  constructor(
    readonly logValue: (u: number, v: number) => number,
    readonly meanSquare: number,
    readonly isConstant = false,
  ) {}

  /** K(R/(count+1)) for each row, and 0 for a row that is not ranked. */
  at({ doubled, count }: Ranks): Float64Array {
    return this.tableFor(count).at(doubled);
  }

  /** Σ signᵢ·K(Rᵢ/(count+1)) */
  signedSum({ doubled, count }: Ranks, signs: Int8Array): number {
    return this.tableFor(count).signedSum(doubled, signs);
  }

  private tableFor(count: number): ScoreTable {
    const top = count + 1;
    const logAt = (rank: number): number =>
      count > EXACT_ROWS
        ? this.byLogOdds(Math.log(rank / (top - rank)))
        : this.logValue(rank / top, (top - rank) / top);
    return this.tables.get(String(count), () => new ScoreTable((rank) => Math.exp(logAt(rank)), count));
  }
}

export function familyScore(family: RadialFamily, kind: ScoreKind): Score {
  return new Score((u, v) => {
    const logRadius = family.logQuantile(u, v);
    if (kind === 'lag') return logRadius;
    return family.logPhi(logRadius) + (kind === 'shape' ? logRadius : 0);
  }, family.meanSquares[kind]);
}

const recent = new Memo(6);

/** The score of that name for k columns. Recent ones are kept, with their tables. */
export function scoreNamed(text: string, kind: ScoreKind, k: number): Score {
  return recent.get(`${text} ${kind} ${k}`, () => {
    const parsed = parseScore(text);
    const family = familyOf(parsed, k);
    if (!family) {
      const power = { sign: 0, wilcoxon: 1, spearman: 2 }[parsed.name] ?? parsed.parameter;
      return new Score((u) => power * Math.log(u), 1 / (2 * power + 1), power === 0);
    }
    const score = familyScore(family, kind);
    if (Number.isFinite(score.meanSquare) && score.meanSquare > 0) return score;
    throw new Refusal({ code: 'infinite-score', score: text, student: parsed.name === 't', k });
  });
}

/** The scores of the later and the earlier row of a lag. In a series, Spearman's score is linear. */
export function serialScores(text: string, k: number): [later: Score, earlier: Score] {
  const name = text === 'spearman' ? 'wilcoxon' : text;
  const later = scoreNamed(name, 'location', k);
  const parsed = parseScore(name);
  const alike = parsed.name === 'vdw' || !familyOf(parsed, k);
  return [later, alike ? later : scoreNamed(name, 'lag', k)];
}

/** φ(ρ)ρ for each distance, with ρ = r(½)·d/scale: the best shape weights if the data have that very density. */
export function parametricWeights(score: string, k: number, distances: Float64Array, scale?: number): Float64Array {
  const family = familyOf(parseScore(score), k);
  if (!family) throw new Refusal({ code: 'score-without-density', score });
  const logUnit = Math.log(medianRadius(family) / (scale ?? median(distances.filter((d) => d > 0))));
  return distances.map((d) => {
    const logRadius = logUnit + Math.log(d);
    return d > 0 ? Math.exp(family.logPhi(logRadius) + logRadius) : 0;
  });
}
