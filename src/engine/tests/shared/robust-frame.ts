import type { Matrix } from 'ml-matrix';
import { limits } from '../../../common/limits';
import { hettmanspergerRandles } from '../../estimators/hettmansperger-randles';
import { Polar } from '../../estimators/polar';
import { roughFrame, roughMedians } from '../../estimators/shape';
import { attempt, EstimatorFailure, settle } from '../../numeric/failure';
import { distancesIn, plainFrame, type Frame } from '../../numeric/frame';
import { inverseLower } from '../../numeric/matrix';
import { typicalDistance } from '../../numeric/quantiles';
import { thinned, type Sample } from '../../numeric/sample';
import { gaussian, medianRadius } from '../../scores/family';
import type { TestData } from '../framework/test';
import { rowLengths, scaledColumns } from './diagonal';

/** The Hettmansperger–Randles fit, which several tests, estimates and diagnostics share. */
export function robustFrame({ sample, fits }: TestData): Frame {
  // A failure can take thousands of steps to show, so it is kept too.
  const fit = fits.get('hettmansperger-randles', () => settle(() => hettmanspergerRandles(sample)));
  if (fit instanceof EstimatorFailure) throw fit;
  return fit;
}

export function robustPolar(data: TestData): Polar {
  return data.fits.get('robust polar', () => new Polar(data.sample, robustFrame(data)));
}

/** The rows in the robust frame, or in a rough one where that does not exist. */
export function fittedPolar(data: TestData): Polar {
  return polarOf(data.sample, () => robustPolar(data));
}

/** Past the limit on columns no frame fits in memory, so the rows' distances stand for them, as one column. */
export function polarOf(sample: Sample, robust: () => Polar): Polar {
  const { n, k } = sample;
  if (k <= limits.columns.most) return (n > k ? attempt(robust) : undefined) ?? new Polar(sample, roughFrame(sample));
  return new Polar({ values: rowLengths(scaledColumns(sample, roughMedians(sample))), n, k: 1 }, plainFrame(1));
}

/** The shape of a triangular frame in the data's units: for Gaussian data, it estimates the covariance. */
export function scatterOf(sample: Sample, frame: Frame): Matrix {
  const typical = typicalDistance(distancesIn(thinned(sample, 20000), frame));
  const root = inverseLower(frame.whitener).mul(typical / medianRadius(gaussian(sample.k)));
  return root.mmul(root.transpose());
}
