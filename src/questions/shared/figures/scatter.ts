import type { Matrix } from 'ml-matrix';
import { indicesOfLargest, times, type Vector } from '../../../engine/numeric/vector';
import type { TestData } from '../../../engine/tests/framework/test';
import type { FigureData, Path, Role } from '../figure';

export type Pair = [number, number];
type Scatter = Extract<FigureData, { kind: 'scatter' }>;

export interface MarkedCenter {
  label: string;
  role: Role;
  at: Vector;
  group?: string;
}

/** The two columns with the largest `interest`, in their own order. */
export function mostTelling(interest: number[]): Pair {
  const [a, b] = indicesOfLargest(interest, 2);
  return [Math.min(a, b), Math.max(a, b)];
}

/** Two columns against each other, with centres marked. */
export function scatterOfPair(
  { sample, columns, labels }: TestData,
  shown: Int32Array,
  [a, b]: Pair,
  centers: MarkedCenter[],
): Scatter {
  const { values, k } = sample;
  return {
    kind: 'scatter',
    xLabel: columns[a],
    yLabel: columns[b],
    points: Array.from(shown, (index) => ({
      x: values[index * k + a],
      y: values[index * k + b],
      index,
      ...(labels && { group: labels.names[labels.codes[index]] }),
    })),
    marks: centers.map(({ at, ...mark }) => ({ ...mark, x: at[a], y: at[b] })),
    curves: [],
  };
}

/** The outline that holds `share` of a Gaussian cloud with that scatter, seen in two columns. */
export function ellipse(center: Vector, scatter: Matrix, [a, b]: Pair, share: number): Path {
  const radius = Math.sqrt(-2 * Math.log(1 - share));
  const [width, height] = [Math.sqrt(scatter.get(a, a)), Math.sqrt(scatter.get(b, b))];
  const tilt = Math.acos(Math.max(-1, Math.min(1, scatter.get(a, b) / (width * height))));
  return times(73, (step) => {
    const angle = (step * Math.PI) / 36;
    return [center[a] + radius * width * Math.cos(angle), center[b] + radius * height * Math.cos(angle - tilt)];
  });
}
