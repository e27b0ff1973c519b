import type { JSX } from 'preact';
import type { Figure, Outcome } from '../../src/analysis/types';
import { withRowsUsed } from '../../src/report/data-used';
import { send } from '../host';
import { Menu } from '../ui/menu';
import { Plot } from '../ui/plot';
import { describeRow } from './rows';

interface Props {
  figures: Figure[];
  outcome: Outcome;
  /** They are the plots of the last result, on show until the new ones arrive. */
  outdated: boolean;
  onOmit(line: number): void;
}

export function FigureGrid({ figures, outcome, outdated, onOmit }: Props): JSX.Element {
  const savePng = async (figure: Figure): Promise<void> =>
    send({ type: 'saveFigure', id: figure.id, png: await pngOf(withRowsUsed(figure, outcome)) });
  return (
    <div class={outdated ? 'figures outdated' : 'figures'}>
      {figures.map((figure) => (
        <figure key={figure.id} data-kind={figure.kind}>
          <div class="figure-head">
            <h2>{figure.title}</h2>
            <Menu
              label={`Save plot: ${figure.title}`}
              icon="save"
              bare
              items={[
                {
                  label: 'Save as SVG…',
                  disabled: outdated,
                  choose: () => send({ type: 'saveFigure', id: figure.id }),
                },
                { label: 'Save as PNG…', disabled: outdated, choose: () => void savePng(figure) },
              ]}
            />
          </div>
          <Plot
            figure={figure}
            label={figure.title}
            describeRow={(index) => describeRow(outcome, index)}
            onOmit={onOmit}
          />
          <figcaption>{figure.caption}</figcaption>
        </figure>
      ))}
    </div>
  );
}

/** A plot is about 600 px wide, so this gives 300 dots an inch across a page. */
const SCALE = 4;

/** The figure as it would be saved in SVG, drawn as a PNG, in base 64. */
async function pngOf(figure: Figure): Promise<string> {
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
