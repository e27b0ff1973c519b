import { frame, line } from '@observablehq/plot';
import { plane } from './axes';
import { DASHES, extent, padded, panel, type Canvas, type Drawing, type FigureOf } from './canvas';
import { dotSize, rowDots } from './row-dots';

export function drawQuantiles(figure: FigureOf<'quantiles'>, canvas: Canvas): Drawing {
  const { points } = figure;
  const [color, nullColor] = canvas.palette.series;
  const ends = extent(points.map(({ x }) => x));
  const plot = panel(canvas, {
    ...plane(figure, padded(ends), padded([...ends, ...points.map(({ y }) => y)]), canvas),
    marks: [
      frame({ strokeOpacity: 0.15 }),
      rowDots(points, canvas, { ...dotSize(points.length), fill: color }),
      line(
        ends.map((end) => [end, end]),
        { stroke: nullColor, strokeWidth: 2, strokeDasharray: DASHES },
      ),
    ],
  });
  return {
    panels: [plot],
    legend: [
      { label: 'Rows', color, mark: 'circle' },
      { label: 'Gaussian data', color: nullColor, mark: 'dashed' },
    ],
  };
}
