import type { Polar } from '../../../engine/estimators/polar';
import { typicalDistance } from '../../../engine/numeric/quantiles';
import { gaussian, medianRadius } from '../../../engine/scores/family';
import type { Figure } from '../figure';
import { subsetRemark } from './shown-rows';

/** The unit in which distances read as Mahalanobis distances do: their median is that of Gaussian data. */
export function distanceUnit({ distances, sample }: Polar): number {
  return typicalDistance(distances) / medianRadius(gaussian(sample.k));
}

/** Each row's robust distance against what Gaussian data would give at its rank. */
export function distanceFigure(fitted: Polar, shown: Int32Array, offset: number): Figure {
  const { distances, ranks, sample } = fitted;
  const family = gaussian(sample.k);
  const unit = distanceUnit(fitted);
  const points = Array.from(shown)
    .filter((i) => distances[i] > 0)
    .map((i) => {
      const u = ranks.doubled[i] / (2 * (ranks.count + 1));
      return { x: Math.exp(family.logQuantile(u, 1 - u)), y: distances[i] / unit, index: i + offset };
    });
  return {
    id: 'distances',
    title: 'How heavy the tails are',
    caption: `Gaussian data follow the line. Points above it are heavy tails or outliers, which a rank test withstands.${subsetRemark(shown, sample.n)}`,
    kind: 'quantiles',
    xLabel: 'Gaussian quantile',
    yLabel: 'Robust distance',
    points,
  };
}
