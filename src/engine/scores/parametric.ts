import { Refusal } from '../numeric/failure';
import { median } from '../numeric/quantiles';
import { medianRadius } from './family';
import { familyOf, parseScore } from './names';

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
