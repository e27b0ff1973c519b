import { dot, line, ruleX, ruleY } from '@observablehq/plot';
import type { PowerCurve } from '../../analysis/types';
import { count, percent, plural } from '../../common/words';
import { DASHES, groupStyle, numberAxis, panel, type Canvas, type Drawing } from './canvas';

export function drawPower(curve: PowerCurve, canvas: Canvas): Drawing {
  const { target, unit, groups } = curve;
  const inAll = groups ? ` in all, over ${groups} groups` : '';
  const { muted, paper } = canvas.palette;
  const points = curve.points.toSorted((a, b) => a.n - b.n);
  type Point = (typeof points)[number];
  const tests = [
    { y: 'rank', label: curve.rankName, rows: curve.rankRows, ...groupStyle(canvas, 0) },
    { y: 'classical', label: curve.classicalName, rows: curve.classicalRows, ...groupStyle(canvas, 1) },
  ];
  const title = ({ n, rank, classical }: Point): string =>
    `${plural(n, unit)}${inAll}\n${curve.rankName}: ${percent(rank, 0)}\n${curve.classicalName}: ${percent(classical, 0)}`;
  const plot = panel(canvas, {
    height: Math.round(Math.min(360, Math.max(240, canvas.width * 0.55))),
    marginTop: 26,
    marginBottom: 36,
    marginLeft: 42,
    marginRight: 20,
    x: numberAxis({
      zero: true,
      nice: true,
      tickFormat: count,
      label: `Number of ${unit}s${inAll}`,
      labelAnchor: 'center',
      labelOffset: 32,
    }),
    y: numberAxis({
      domain: [0, 1],
      ticks: 5,
      tickFormat: (power: number) => percent(power),
      grid: true,
      label: 'Power',
      labelAnchor: 'top',
    }),
    marks: [
      ruleY([0], { strokeOpacity: 0.3 }),
      ruleY([target], { stroke: muted, strokeDasharray: DASHES }),
      tests.map(({ y, rows, color, mark }) => [
        ruleX(rows === undefined ? [] : [rows], { y1: 0, y2: target, stroke: color, strokeDasharray: '2,3' }),
        line(points, { x: 'n', y, stroke: color, strokeWidth: 2 }),
        dot(points, { x: 'n', y, symbol: mark, r: 4, fill: color, stroke: paper, strokeWidth: 1, title }),
      ]),
    ],
  });
  return { panels: [plot], legend: [...tests, { label: `Wanted (${percent(target)})`, color: muted, mark: 'dashed' }] };
}
