import { normalQuantile } from '../../numeric/distributions';
import { Memo } from '../../numeric/memo';
import { median, typicalDistance } from '../../numeric/quantiles';
import { columnsOf, thinned, type Sample } from '../../numeric/sample';
import type { Safeguard } from '../framework/test';
import { deviationView, measuresOf } from './views';

const SCREENED_SUBJECTS = 20000;
/** The chance that symmetric changes pass for skewed. */
const FALSE_ALARMS = 0.015;

/**
 * z = Σ sᵢ/√(Σ sᵢ²), where sᵢ = wᵢ·Σₜ (eᵢₜ/‖eᵢ‖)³ and eᵢ are a subject's deviations less the occasions' medians, and
 * centred again. The weight wᵢ rises with ‖eᵢ‖ toward 1. Under symmetry each sᵢ is as likely to fall as to rise.
 */
function skewnessOfChanges({ values, n, k }: Sample, medians: number[], first: number, occasions: number): number {
  const [lengths, cubes] = [new Float64Array(n), new Float64Array(n)];
  for (let i = 0; i < n; i++) {
    let mean = 0;
    for (let j = first; j < first + occasions; j++) mean += (values[i * k + j] - medians[j]) / occasions;
    for (let j = first; j < first + occasions; j++) {
      const residual = values[i * k + j] - medians[j] - mean;
      lengths[i] += residual * residual;
      cubes[i] += residual * residual * residual;
    }
    lengths[i] = Math.sqrt(lengths[i]);
  }
  const typical = typicalDistance(lengths);
  let total = 0;
  let squares = 0;
  for (let i = 0; i < n; i++) {
    const term = lengths[i] > 1e-9 * typical ? cubes[i] / (lengths[i] ** 2 * (lengths[i] + typical)) : 0;
    total += term;
    squares += term * term;
  }
  return total / Math.sqrt(squares) || 0;
}

/**
 * The change between two occasions that are alike is symmetric, but the changes among three or more need not be
 * so together. The test of independent components then finds a shift in a skewed component, where there is none.
 * The variant takes Hotelling's T² of signed ranks, each of one pair of occasions.
 */
export const skewedChanges: Safeguard = {
  name: 'skewed-changes',
  trigger: (data, { method }) => {
    const { measures, occasions } = measuresOf(data);
    if (method !== 'rank' || occasions.length < 3 || data.sample.n < 2 * data.sample.k) return undefined;
    // Medians of the values themselves would carry the noise of the subjects' levels.
    const { sample } = deviationView({ ...data, sample: thinned(data.sample, SCREENED_SUBJECTS), fits: new Memo() });
    const medians = columnsOf(sample).map(median);
    const critical = -normalQuantile(FALSE_ALARMS / (2 * measures.length));
    const isSkewed = (_: string, measure: number): boolean =>
      Math.abs(skewnessOfChanges(sample, medians, measure * occasions.length, occasions.length)) > critical;
    return measures.some(isSkewed) ? { code: 'skewed-changes' } : undefined;
  },
};
