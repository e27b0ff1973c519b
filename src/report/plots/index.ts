import type { FigureData, PowerCurve } from '../../analysis/types';
import { drawBars } from './bars';
import { drawBoxes } from './boxes';
import { FONT_SIZE, paragraphPanel, type Canvas, type Drawing } from './canvas';
import { drawHeatmap } from './heatmap';
import { drawIntervals } from './intervals';
import { drawLags } from './lags';
import { legiblePart } from './legible-part';
import { legendPanel } from './legend';
import { drawNull } from './null-distribution';
import { drawPower } from './power';
import { drawProfiles } from './profiles';
import { drawQuantiles } from './quantiles';
import { drawScatter } from './scatter';
import { drawScree } from './scree';
import { drawSeries } from './series';

export type { Canvas, Palette } from './canvas';
export type Plottable = FigureData | { kind: 'power'; curve: PowerCurve };

function draw(figure: Plottable, canvas: Canvas): Drawing {
  switch (figure.kind) {
    case 'intervals':
      return drawIntervals(figure, canvas);
    case 'scatter':
      return drawScatter(figure, canvas);
    case 'boxes':
      return drawBoxes(figure, canvas);
    case 'profiles':
      return drawProfiles(figure, canvas);
    case 'bars':
      return drawBars(figure, canvas);
    case 'heatmap':
      return drawHeatmap(figure, canvas);
    case 'scree':
      return drawScree(figure, canvas);
    case 'series':
      return drawSeries(figure, canvas);
    case 'lags':
      return drawLags(figure, canvas);
    case 'quantiles':
      return drawQuantiles(figure, canvas);
    case 'null':
      return drawNull(figure, canvas);
    case 'power':
      return drawPower(figure.curve, canvas);
  }
}

export function figurePanels(whole: Plottable, canvas: Canvas): Element[] {
  const { figure, footnote: cut } = whole.kind === 'power' ? { figure: whole } : legiblePart(whole);
  const { panels, legend = [], legendTitle, footnote } = draw(figure, canvas);
  return [
    ...panels,
    ...(legend.length > 0 ? [legendPanel(legend, canvas, legendTitle)] : []),
    ...[footnote, cut].flatMap((words) => (words ? [paragraphPanel(words, canvas)] : [])),
  ];
}

/** Sets panels one below another in a single SVG element that needs no style sheet. */
export function stackPanels(panels: Element[], { document, width, palette }: Canvas): SVGSVGElement {
  const svg = document.createElementNS('http://www.w3.org/2000/svg', 'svg');
  let height = 0;
  for (const panel of panels) {
    // A content security policy blocks Plot's style element, and its labels on groups are not valid ARIA.
    panel.querySelector('style')?.remove();
    for (const labelled of panel.querySelectorAll('[aria-label]')) labelled.removeAttribute('aria-label');
    for (const inherited of ['class', 'font-family', 'font-size']) panel.removeAttribute(inherited);
    panel.setAttribute('y', String(height));
    panel.setAttribute('overflow', 'visible');
    height += Math.ceil(Number(panel.getAttribute('height')));
    svg.append(panel);
  }
  const attributes = { width, height, viewBox: `0 0 ${width} ${height}`, color: palette.ink, 'font-size': FONT_SIZE };
  for (const [name, value] of Object.entries(attributes)) svg.setAttribute(name, String(value));
  return svg;
}
