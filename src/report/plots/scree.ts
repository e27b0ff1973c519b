import { barY, dot, line, ruleX, ruleY, tickY } from '@observablehq/plot';
import { percent } from '../../common/words';
import { DASHES, numberAxis, panel, type Canvas, type Drawing, type FigureOf, type LegendItem } from './canvas';

export function drawScree({ shares, at, bound, target }: FigureOf<'scree'>, canvas: Canvas): Drawing {
  const { muted, series } = canvas.palette;
  const [color, nullColor] = series;
  let sum = 0;
  const components = shares.map((share, index) => ({ x: index + 1, share, cumulative: (sum += share) }));
  type Component = (typeof components)[number];
  const domain = components.map(({ x }) => x);
  const every = Math.ceil((22 * shares.length) / canvas.width);
  const bounded = [components[at - 1]];
  const title = ({ x, share, cumulative }: Component): string =>
    `Component ${x}\nShare: ${percent(share)}\nCumulative: ${percent(cumulative)}` +
    (x === at ? `\nLower bound: ${percent(bound)}` : '');
  const plot = panel(canvas, {
    height: 230,
    marginTop: 26,
    marginBottom: 36,
    marginLeft: 42,
    marginRight: 8,
    x: {
      type: 'band',
      domain,
      ticks: domain.filter((x) => (x - 1) % every === 0),
      padding: 0.35,
      tickSize: 0,
      label: 'Component',
      labelOffset: 32,
    },
    y: numberAxis({
      domain: [0, 1],
      ticks: 5,
      tickFormat: (share: number) => percent(share),
      grid: true,
      label: 'Share of the variance',
      labelAnchor: 'top',
    }),
    marks: [
      barY(components, { x: 'x', y: 'share', fill: muted, fillOpacity: 0.35, title }),
      ruleY(target === undefined ? [] : [target], { stroke: nullColor, strokeWidth: 2, strokeDasharray: DASHES }),
      line(components, { x: 'x', y: 'cumulative', stroke: color, strokeWidth: 2 }),
      ruleX(bounded, { x: 'x', y1: bound, y2: 'cumulative', stroke: color, strokeWidth: 2 }),
      tickY(bounded, { x: 'x', y: bound, stroke: color, strokeWidth: 2 }),
      dot(components, { x: 'x', y: 'cumulative', r: shares.length > 20 ? 2 : 3.5, fill: color, title }),
    ],
  });
  const legend: LegendItem[] = [
    { label: 'Share', color: muted, mark: 'square', opacity: 0.5 },
    { label: 'Cumulative', color, mark: 'circle' },
    { label: `Lower bound (${percent(bound)})`, color, mark: 'line' },
  ];
  if (target !== undefined) legend.push({ label: `Tested (${percent(target)})`, color: nullColor, mark: 'dashed' });
  return { panels: [plot], legend };
}
