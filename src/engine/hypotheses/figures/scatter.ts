import type { Matrix } from 'ml-matrix';
import { times, type Vector } from '../../numeric/vector';
import type { FigureData, Path, Role } from '../framework/figure';
import type { TestData } from '../framework/hypothesis';

export type Pair = [number, number];
type Scatter = Extract<FigureData, { kind: 'scatter' }>;

export interface Center {
  label: string;
  role: Role;
  at: Vector;
  group?: string;
}

/** The two columns with the largest `interest`, in their own order. */
export function mostTelling(interest: number[]): Pair {
  const [a, b = a] = interest.map((_, j) => j).sort((i, j) => interest[j] - interest[i]);
  return [Math.min(a, b), Math.max(a, b)];
}

/** Two columns against each other, with centres marked. One column is drawn against the order of its rows. */
export function scatterOfPair(
  { sample, columns, labels }: TestData,
  shown: Int32Array,
  [a, b]: Pair,
  centers: Center[],
): Scatter {
  const { values, n, k } = sample;
  const single = k === 1;
  return {
    kind: 'scatter',
    xLabel: columns[a],
    yLabel: single ? 'Order of the rows' : columns[b],
    points: Array.from(shown, (index) => ({
      x: values[index * k + a],
      y: single ? index + 1 : values[index * k + b],
      index,
      ...(labels && { group: labels.names[labels.codes[index]] }),
    })),
    marks: centers.map(({ at, ...mark }) => ({ ...mark, x: at[a], y: single ? (n + 1) / 2 : at[b] })),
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
