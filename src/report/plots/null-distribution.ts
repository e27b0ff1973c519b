import { areaY, line, rectY, ruleX, ruleY, text } from '@observablehq/plot';
import type { Path } from '../../analysis/types';
import { percent } from '../../common/words';
import { formatStatistic } from '../numbers';
import { extent, numberAxis, panel, type Canvas, type Drawing, type FigureOf, type LegendItem } from './canvas';

/** The part of a curve that is at least as extreme as `observed`, starting exactly there. */
function tailOf(curve: Path, observed: number, tail: 'upper' | 'lower'): Path {
  const next = curve.findIndex(([x]) => x > observed);
  if (next < 1) return (next === 0) === (tail === 'upper') ? curve : [];
  const [[x0, y0], [x1, y1]] = [curve[next - 1], curve[next]];
  const edge: Path[number] = [observed, y0 + ((y1 - y0) * (observed - x0)) / (x1 - x0)];
  return tail === 'upper' ? [edge, ...curve.slice(next)] : [...curve.slice(0, next), edge];
}

export function drawNull({ symbol, observed, tail, curve, bins }: FigureOf<'null'>, canvas: Canvas): Drawing {
  type Bin = (typeof bins)[number];
  const { muted, paper, series } = canvas.palette;
  const [color, nullColor] = series;
  const [low, high] = extent([...curve.map(([x]) => x), ...bins.flatMap(({ from, to }) => [from, to])]);
  // A statistic far out would squeeze the distribution into a line, so it is then shown at the edge.
  const room = (high - low) / 2;
  const offScale = observed < low - room || observed > high + room;
  const domain = extent(offScale ? [low, high] : [low, high, observed]);
  const x = Math.min(domain[1], Math.max(domain[0], observed));
  const onRight = x > (domain[0] + domain[1]) / 2;
  const value = `${symbol} = ${formatStatistic(observed)}`;
  const label = !offScale ? value : onRight ? `${value}, off the scale →` : `← ${value}, off the scale`;
  const plot = panel(canvas, {
    height: 190,
    marginTop: 22,
    marginBottom: 36,
    marginLeft: 12,
    marginRight: 12,
    x: numberAxis({ domain, label: `${symbol} when the null holds`, labelAnchor: 'center', labelOffset: 32 }),
    y: { axis: null, zero: true },
    marks: [
      rectY(bins, {
        x1: 'from',
        x2: 'to',
        y: 'density',
        fill: muted,
        fillOpacity: 0.35,
        insetRight: 1,
        title: ({ from, to, density }: Bin) =>
          `${symbol} from ${formatStatistic(from)} to ${formatStatistic(to)}\n${percent(density * (to - from))} of the replicates`,
      }),
      areaY(tailOf(curve, observed, tail), { x: '0', y: '1', fill: color, fillOpacity: 0.25 }),
      line(curve, { stroke: nullColor, strokeWidth: 2 }),
      ruleY([0], { strokeOpacity: 0.3 }),
      ruleX(offScale ? [] : [x], { stroke: color, strokeWidth: 2, title: () => `Observed\n${value}` }),
      text([x], {
        x,
        text: () => label,
        frameAnchor: 'top',
        dy: -15,
        textAnchor: onRight ? 'end' : 'start',
        fontWeight: 600,
        fill: 'currentColor',
        stroke: paper,
      }),
    ],
  });
  const legend: LegendItem[] = [];
  if (bins.length > 0) legend.push({ label: 'Replicates', color: muted, mark: 'square', opacity: 0.5 });
  if (curve.length > 0) legend.push({ label: 'Large-sample distribution', color: nullColor, mark: 'line' });
  return { panels: [plot], legend };
}
