import { Memo } from '../../numeric/memo';
import { rankMagnitudes } from '../../numeric/ranks';
import { emptySample, type Sample } from '../../numeric/sample';
import type { Score } from '../../scores/score';
import type { CommonKeys, TestData } from '../framework/test';
import { columnScore } from '../shared/column-tests';
import { contrastView, measuresOf } from './views';

/** Of very many occasions, each is compared with this many on either side. */
const MOST_PARTNERS = 20;

/** Sᵢₜ = Σᵤ sign(xᵢₜ − xᵢᵤ)·K(R/(m+1)), where R ranks |xᵢₜ − xᵢᵤ| among the m subjects in whom it is not zero. */
function pairScores({ values, n, k }: Sample, occasions: number, score: Score): Sample {
  const scores = emptySample(n, k);
  const changes = new Float64Array(n);
  for (let later = 0; later < k; later++) {
    for (let earlier = later - Math.min(later % occasions, MOST_PARTNERS); earlier < later; earlier++) {
      for (let i = 0; i < n; i++) changes[i] = values[i * k + later] - values[i * k + earlier];
      const sizes = score.at(rankMagnitudes(changes, 'left out'));
      for (let i = 0; i < n; i++) {
        const signed = Math.sign(changes[i]) * sizes[i];
        scores.values[i * k + later] += signed;
        scores.values[i * k + earlier] -= signed;
      }
    }
  }
  return scores;
}

/** The contrasts of S. Their mean is zero wherever the change between any two occasions is symmetric. */
export function pairScoreView(data: TestData, keys: CommonKeys): TestData {
  return data.fits.get(`pair scores ${String(keys.score)}`, () => {
    const sample = pairScores(data.sample, measuresOf(data).occasions.length, columnScore(keys));
    return contrastView({ ...data, sample, fits: new Memo() });
  });
}
