import type { JSX } from 'preact';
import type { Figure, Outcome } from '../../src/analysis/types';
import { withRowsUsed } from '../../src/report/data-used';
import { send } from '../host';
import { Menu } from '../ui/menu';
import { Plot } from '../ui/plot';
import { pngOf } from './png';
import { describeRow } from './row-words';

interface Props {
  figures: Figure[];
  outcome: Outcome;
  /** They are the plots of the last result, on show until the new ones arrive. */
  outdated: boolean;
  onOmit(line: number): void;
}

export function Figures({ figures, outcome, outdated, onOmit }: Props): JSX.Element {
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
