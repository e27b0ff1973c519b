import type { ComponentChildren, JSX } from 'preact';
import type { Outcome, Overview } from '../../src/analysis/types';
import { formatNumber } from '../../src/common/numbers';
import { count } from '../../src/common/words';
import { send } from '../host';
import { lineWord } from '../model/panel-words';

const MOST_VALUES = 8;

/** Such as "Arizona, line 4". */
export function rowName({ line, label }: { line: number; label?: string }, overview?: Overview): string {
  const place = `${lineWord(overview)} ${line}`;
  return label === undefined ? place[0].toUpperCase() + place.slice(1) : `${label}, ${place}`;
}

/** A cell's value to six digits, with no zeros after its last decimal. */
export function formatValue(value: number | undefined): string {
  return value === undefined ? '' : formatNumber(value, 6).replace(/(\.\d*[1-9])0+\b|\.0+\b/, '$1');
}

/** What the tooltip of a point says, and the line that it stands for. */
export function describeRow(
  { plotted, overview, result: { columns } }: Outcome,
  index: number,
): { text: string; line: number } {
  const { line, values } = plotted[index];
  const shown = values.slice(0, MOST_VALUES).map((value, at) => `${columns[at]}: ${formatValue(value)}`);
  const more = values.length > MOST_VALUES ? [`and ${count(values.length - MOST_VALUES)} more`] : [];
  return { text: [rowName(plotted[index], overview), ...shown, ...more].join('\n'), line };
}

export function LineLink({ line, children }: { line: number; children: ComponentChildren }): JSX.Element {
  return (
    <button type="button" class="link" title="Show this row in the file" onClick={() => send({ type: 'reveal', line })}>
      {children}
    </button>
  );
}
