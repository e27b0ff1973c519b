import { dot, link, text, type Markish } from '@observablehq/plot';
import { plural } from '../../common/words';
import { BOLD, DASHES, fit, pixelPanel, widthOf, type Canvas, type LegendItem } from './canvas';

const LINE_HEIGHT = 18;
const SWATCH = 22;
const MOST_ITEMS = 24;

function swatch({ mark, color, hollow, opacity, radius = 4 }: LegendItem, x: number, y: number): Markish {
  if (mark === 'line' || mark === 'dashed') {
    const strokeDasharray = mark === 'dashed' ? DASHES : undefined;
    return link([0], { x1: x, x2: x + SWATCH - 6, y1: y, y2: y, stroke: color, strokeWidth: 2, strokeDasharray });
  }
  return dot([[x + 9, y]], { symbol: mark, r: radius, opacity, ...(hollow ? { stroke: color } : { fill: color }) });
}

/** The item for rows that lie outside the axes and are drawn at their edge, if there are any. */
export function beyondTheEdge(rows: number, { palette }: Canvas, noun = 'row'): LegendItem[] {
  const label = `${plural(rows, noun)} beyond the edge`;
  return rows > 0 ? [{ label, color: palette.muted, mark: 'circle', hollow: true }] : [];
}

/** Drawn as a plot of its own, so that a saved figure carries it. */
export function legendPanel(items: readonly LegendItem[], canvas: Canvas, title = ''): Element {
  const heading = fit(title, canvas.width / 2);
  let [x, y] = [heading ? BOLD * widthOf([heading]) + 8 : 0, LINE_HEIGHT / 2 + 5];
  const headingMark = text([[0, y]], { text: () => heading, textAnchor: 'start', fontWeight: 600 });
  const widthOfAll = items.reduce((total, { label }) => total + SWATCH + widthOf([label]) + 12, -12);
  if (heading && x + widthOfAll > canvas.width) [x, y] = [0, y + LINE_HEIGHT];
  const more = { label: `and ${items.length - MOST_ITEMS} more`, color: 'none', mark: 'circle' } as const;
  const marks = (items.length > MOST_ITEMS ? [...items.slice(0, MOST_ITEMS), more] : items).map((item) => {
    const label = fit(item.label, canvas.width - SWATCH);
    const width = SWATCH + widthOf([label]);
    if (x > 0 && x + width > canvas.width) [x, y] = [0, y + LINE_HEIGHT];
    const marks = [swatch(item, x, y), text([[x + SWATCH, y]], { text: () => label, textAnchor: 'start' })];
    x += width + 12;
    return marks;
  });
  return pixelPanel(canvas, y + LINE_HEIGHT / 2 + 2, [headingMark, marks]);
}
