import type { Matrix } from 'ml-matrix';
import { limits } from '../../common/limits';
import { Refusal } from '../numeric/failure';
import { frameIn, loadFrame, type Frame } from '../numeric/frame';
import type { Sample } from '../numeric/sample';
import { SignPass, sumPairSigns } from '../numeric/sign-sums';
import { workspace } from '../numeric/tile';
import type { Vector } from '../numeric/vector';
import { Convergence, pilotFit, precisionFor, type IterationOptions } from './iteration';
import { roughFrame } from './shape';
import { ShapeIteration } from './shape-iteration';

/** Tyler (1987): the frame about `center` in which the directions have (k/n) Σ UU′ = I. */
export function tyler(sample: Sample, center: Vector, { start, tolerance }: IterationOptions = {}): Frame {
  const estimator = 'tyler';
  start ??= pilotFit(sample, (part, options) => tyler(part, center, options)) ?? roughFrame(sample, center);
  const pass = new SignPass(sample, { center, whitener: start.whitener });
  const shape = new ShapeIteration(pass.space, start.whitener, estimator);
  const convergence = new Convergence(estimator, tolerance ?? precisionFor(sample.n));
  do pass.run();
  while (!convergence.reached(convergence.afterStep(shape.step()), shape.culprits));
  return { center, whitener: frameIn(pass.space).whitener };
}

/** Dümbgen (1998): Tyler's whitener for all differences between two rows, which are never stored. */
export function duembgen(sample: Sample, { start, tolerance }: IterationOptions = {}): Matrix {
  const { n } = sample;
  const pairs = (n * (n - 1)) / 2;
  if (pairs > limits.duembgenPairs.most) throw new Refusal({ code: 'many-pairs', n, pairs });
  const estimator = 'duembgen';
  start ??= roughFrame(sample);
  const space = workspace(sample.k);
  loadFrame(space, start);
  const shape = new ShapeIteration(space, start.whitener, estimator);
  const convergence = new Convergence(estimator, tolerance ?? precisionFor(pairs));
  do sumPairSigns(space, sample);
  while (!convergence.reached(convergence.afterStep(shape.step()), shape.culprits));
  return frameIn(space).whitener;
}
