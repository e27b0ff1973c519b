import type { Figure } from '../../analysis/types';
import { figurePanels, stackPanels } from './index';
import { paragraphPanel } from './canvas';
import { escapeHtml } from '../printable';

const WIDTH = 560;
const MARGIN = 16;

/** Okabe and Ito's colours, which stay apart under colour blindness and in print. */
const PALETTE = {
  ink: '#1f2328',
  muted: '#636c76',
  paper: '#ffffff',
  series: ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#b07a00', '#56b4e9'],
};

/** A figure without its words, to set in a page. */
export function inlineSvg(figure: Figure, document: Document): string {
  const canvas = { document, width: WIDTH, palette: PALETTE };
  return stackPanels(figurePanels(figure, canvas), canvas).outerHTML;
}

/** A figure as a file of its own, with its title and caption, on white. */
export function standaloneSvg(figure: Figure, document: Document): string {
  const canvas = { document, width: WIDTH, palette: PALETTE };
  const panels = [
    paragraphPanel(figure.title, canvas, 700),
    ...figurePanels(figure, canvas),
    paragraphPanel(figure.caption, canvas),
  ];
  const svg = stackPanels(panels, canvas);
  svg.setAttribute('overflow', 'visible');
  const [width, height] = [WIDTH + 2 * MARGIN, Number(svg.getAttribute('height')) + 2 * MARGIN];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="Helvetica, Arial, sans-serif" role="img">`,
    `<title>${escapeHtml(figure.title)}</title>`,
    `<rect width="100%" height="100%" fill="${PALETTE.paper}"/>`,
    `<g transform="translate(${MARGIN},${MARGIN})">${svg.outerHTML}</g>`,
    '</svg>\n',
  ].join('\n');
}
