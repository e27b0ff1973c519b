import { parseHTML } from 'linkedom';
import { figurePanels, stackPanels } from '../../src/report/plots';

const palette = { ink: 'black', muted: 'gray', paper: 'white', series: ['blue', 'orange'] };

/** A figure as the panel draws it. The row at index i lies on line i + 2. */
export function draw(figure, width = 400) {
  const describeRow = (index) => ({ text: 'row', line: index + 2 });
  const canvas = { document: parseHTML('<html></html>').document, width, palette, describeRow };
  return stackPanels(figurePanels(figure, canvas), canvas);
}

/** The pixels of the dot that opens a line. */
export const placeOf = (svg, line) =>
  ['cx', 'cy'].map((name) => Number(svg.querySelector(`[data-line="${line}"]`).getAttribute(name)));

export const textsOf = (svg) => [...svg.querySelectorAll('text')].map((text) => text.textContent);
