import type { Matrix } from 'ml-matrix';
import { InputError } from '../../common/input-error';
import { limits } from '../../common/limits';
import { count } from '../../common/words';
import type { Frame } from '../numeric/frame';
import { pairSignScatter } from '../numeric/pair-signs';
import type { Sample } from '../numeric/sample';
import { signSums } from '../numeric/sign-sums';
import type { Vector } from '../numeric/vector';
import { Convergence, pilotFit, type IterationOptions } from './iteration';
import { roughFrame } from './shape';
import { ShapeIteration } from './shape-iteration';

function solveShape(
  estimator: string,
  start: Matrix,
  scatterUnder: (whitener: Matrix) => Matrix,
  tolerance?: number,
): Matrix {
  const shape = new ShapeIteration(start, estimator);
  const convergence = new Convergence(estimator, tolerance);
  while (!convergence.reached(shape.step(scatterUnder(shape.whitener)), () => shape.culprits()));
  return shape.whitener;
}

/** Tyler (1987): the frame about `center` in which the directions have (k/n) Σ UU′ = I. */
export function tyler(sample: Sample, center: Vector, { start, tolerance }: IterationOptions = {}): Frame {
  start ??= pilotFit(sample, (part, options) => tyler(part, center, options)) ?? roughFrame(sample, center);
  const scatterUnder = (whitener: Matrix): Matrix => signSums(sample, { center, whitener }).scatter;
  return { center, whitener: solveShape("Tyler's shape estimate", start.whitener, scatterUnder, tolerance) };
}

/** Dümbgen (1998): Tyler's whitener for all differences between two rows, which are never stored. */
export function duembgen(sample: Sample, { start, tolerance }: IterationOptions = {}): Matrix {
  const { n } = sample;
  const pairs = (n * (n - 1)) / 2;
  if (pairs > limits.duembgenPairs.most) {
    const excess = `${count(n)} rows make ${count(pairs)} pairs, and the limit is ${count(limits.duembgenPairs.most)}`;
    throw new InputError(`Too many rows for Dümbgen's shape: ${excess}. Use the unmixing tyler-rank.`, {
      key: 'unmixing',
      fixes: [{ label: 'Use tyler-rank', set: { unmixing: null } }],
    });
  }
  const scatterUnder = (whitener: Matrix): Matrix => pairSignScatter(sample, whitener);
  return solveShape("Dümbgen's shape estimate", (start ?? roughFrame(sample)).whitener, scatterUnder, tolerance);
}
