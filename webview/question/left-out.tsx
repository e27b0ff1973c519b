import type { JSX } from 'preact';
import type { Outcome } from '../../src/analysis/types';
import { count, plural } from '../../src/common/words';

const MOST_NAMED = 4;

/** The columns and rows that were left out without being asked. */
export function LeftOut({ outcome, current }: { outcome: Outcome; current: boolean }): JSX.Element | null {
  const { unusedColumns, droppedRows } = outcome.result.reading;
  const filtered = Object.keys(outcome.analysis.where ?? {});
  const unused = outcome.analysis.columns ? [] : unusedColumns.filter(({ name }) => !filtered.includes(name));
  const named = unused.length > MOST_NAMED ? unused.slice(0, MOST_NAMED - 1) : unused;
  const items = [
    ...named.map(({ name, reason }) => `${name} (${reason})`),
    ...(unused.length > named.length ? [`${count(unused.length - named.length)} more columns`] : []),
    ...(droppedRows > 0 ? [`${plural(droppedRows, 'row')} with a missing value`] : []),
  ];
  if (items.length === 0) return null;
  return <p class={current ? 'left-out' : 'left-out outdated'}>Left out: {items.join(' · ')}</p>;
}
