import { line, ruleY, text } from '@observablehq/plot';
import { count } from '../../common/words';
import { extent, fit, numberAxis, padded, panel, tickRoom, type Canvas, type Drawing, type FigureOf } from './canvas';
import { rowDots } from './row-dots';

/** One strip for each column, with its own scale, over a shared axis of time. */
export function drawSeries({ columns }: FigureOf<'series'>, canvas: Canvas): Drawing {
  const [color] = canvas.palette.series;
  const time = extent(columns.flatMap(({ points }) => points.map(({ x }) => x)));
  const domains = columns.map(({ points }) => padded([0, ...points.map(({ y }) => y)]));
  const marginLeft = Math.max(...domains.map(tickRoom));
  const panels = columns.map(({ label, points }, at) => {
    const last = at === columns.length - 1;
    const marginBottom = last ? 36 : 4;
    return panel(canvas, {
      height: (columns.length > 2 ? 82 : 116) + marginBottom,
      marginTop: 24,
      marginBottom,
      marginLeft,
      marginRight: 14,
      x: numberAxis({
        domain: time,
        tickFormat: (row: number) => (Number.isInteger(row) ? count(row) : ''),
        ...(last ? { label: 'Rows used, in order', labelAnchor: 'center', labelOffset: 32 } : { axis: null }),
      }),
      y: numberAxis({ domain: domains[at], ticks: 3 }),
      marks: [
        text([fit(label, canvas.width - marginLeft)], { frameAnchor: 'top-left', dy: -13, fontWeight: 600 }),
        ruleY([0], { strokeOpacity: 0.3 }),
        line(points, { x: 'x', y: 'y', stroke: color, strokeWidth: points.length > 300 ? 0.8 : 1.3 }),
        canvas.describeRow && rowDots(points, canvas, { r: 2, fill: color, fillOpacity: 0 }),
      ],
    });
  });
  return { panels };
}
