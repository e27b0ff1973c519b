import { Matrix } from 'ml-matrix';
import { distancesIn, momentsIn, plainFrame, type Frame } from '../numeric/frame';
import { inverseLower, spectrum } from '../numeric/matrix';
import type { Sample } from '../numeric/sample';
import type { Vector } from '../numeric/vector';
import { scoreNamed } from '../scores/score';
import { momentFrame } from './moments';
import { Polar } from './polar';
import { shapeOf } from './shape';
import { duembgen, tyler } from './tyler';

export type Unmixing = 'tyler-rank' | 'cov-kurtosis' | 'tyler-duembgen' | 'none';

/** A frame whose coordinates are the independent components, with their kurtoses in descending order. */
export interface Components extends Frame {
  kurtoses: number[];
}

/** Nordhausen, Oja and Paindaveine (2009): whiten by one scatter, and turn to the axes of a second. */
export function unmix(sample: Sample, center: Vector, unmixing: Unmixing, tolerance?: number): Components {
  if (unmixing === 'none' || sample.k === 1) return { ...plainFrame(sample.k, center), kurtoses: [] };
  const frame = unmixing === 'cov-kurtosis' ? momentFrame(sample, center) : tyler(sample, center, { tolerance });
  const { values, vectors } = spectrum(secondScatter(sample, frame, unmixing, tolerance));
  return { center, whitener: new Matrix(vectors).mmul(frame.whitener), kurtoses: values };
}

function secondScatter(sample: Sample, frame: Frame, unmixing: Unmixing, tolerance?: number): Matrix {
  if (unmixing === 'cov-kurtosis') {
    const weights = distancesIn(sample, frame);
    for (let i = 0; i < weights.length; i++) weights[i] *= weights[i] / sample.n;
    return momentsIn(sample, frame, weights).scatter;
  }
  if (unmixing === 'tyler-duembgen') {
    return shapeOf(duembgen(sample, { start: frame, tolerance }).mmul(inverseLower(frame.whitener)));
  }
  const polar = new Polar(sample, frame);
  return polar.scoredScatter(polar.scores(scoreNamed('vdw', 'shape', sample.k)));
}
