import { dot, type DotOptions, type Markish, type RenderFunction } from '@observablehq/plot';
import type { RowPoint } from '../../analysis/types';
import type { Canvas } from './canvas';

/** Dots are smaller and fainter where there are many. */
export function dotSize(points: number): Pick<DotOptions, 'r' | 'fillOpacity'> {
  return points > 400 ? { r: 2, fillOpacity: 0.5 } : { r: 2.75, fillOpacity: 0.65 };
}

/** Rows of the file as dots. In the panel each has a title to show and a line to open. */
export function rowDots(points: readonly RowPoint[], { describeRow }: Canvas, options: DotOptions): Markish {
  if (!describeRow) return dot(points, { x: 'x', y: 'y', ...options });
  const rows = points.map(({ index }) => describeRow(index));
  const render: RenderFunction = (drawn, scales, values, dimensions, context, next) => {
    const group = next?.(drawn, scales, values, dimensions, context) ?? null;
    [...(group?.children ?? [])].forEach((mark, at) => mark.setAttribute('data-line', String(rows[drawn[at]].line)));
    return group;
  };
  return dot(points, { x: 'x', y: 'y', title: (_, at) => rows[at].text, render, ...options });
}
