import type { JSX } from 'preact';
import type { Figure, Outcome } from '../../src/analysis/types';
import { count } from '../../src/common/words';
import { formatNumber } from '../../src/report/numbers';
import { send } from '../host';
import { Icon } from '../ui/icon';
import { Plot } from '../ui/plot';

const MOST_VALUES = 12;

function describeRow({ plotted, result: { columns } }: Outcome, index: number): { text: string; line: number } {
  const { row, line, values } = plotted[index];
  const shown = values.slice(0, MOST_VALUES).map((value, at) => {
    return `${columns[at]}: ${formatNumber(value, 6).replace(/(\.\d*[1-9])0+\b|\.0+\b/, '$1')}`;
  });
  const more = values.length > MOST_VALUES ? [`and ${values.length - MOST_VALUES} more`] : [];
  return { text: [`Row ${count(row)}, line ${count(line)}`, ...shown, ...more].join('\n'), line };
}

interface Props {
  figures: Figure[];
  outcome: Outcome;
  /** They belong to the verdict before the one on show. */
  outdated: boolean;
}

export function Figures({ figures, outcome, outdated }: Props): JSX.Element {
  return (
    <div class={outdated ? 'figures outdated' : 'figures'}>
      {figures.map((figure) => (
        <figure key={figure.id} data-kind={figure.kind}>
          <div class="figure-head">
            <h2>{figure.title}</h2>
            <button
              type="button"
              class="tool"
              aria-label={`Save as SVG: ${figure.title}`}
              data-hint="Save this plot as SVG"
              onClick={() => send({ type: 'saveFigure', id: figure.id })}
            >
              <Icon name="save" />
            </button>
          </div>
          <Plot figure={figure} label={figure.title} describeRow={(index) => describeRow(outcome, index)} />
          <figcaption>{figure.caption}</figcaption>
        </figure>
      ))}
    </div>
  );
}
