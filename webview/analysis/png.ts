import type { Figure } from '../../src/analysis/types';

/** A plot is about 600 px wide, so this gives 300 dots an inch across a page. */
const SCALE = 4;

/** The figure as it would be saved in SVG, drawn as a PNG, in base 64. */
export async function pngOf(figure: Figure): Promise<string> {
  const { standaloneSvg } = await import('../../src/report/plots/standalone');
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(standaloneSvg(figure, xmlDocument()))}`;
  await image.decode();
  const canvas = document.createElement('canvas');
  [canvas.width, canvas.height] = [SCALE * image.width, SCALE * image.height];
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL('image/png').split(',')[1];
}

/** An HTML document would write a no-break space as `&nbsp;`, which is not valid in SVG. */
function xmlDocument(): Document {
  return document.implementation.createDocument('http://www.w3.org/1999/xhtml', 'html');
}
