import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { Outcome } from '../../src/analysis/types';
import { formatNumber } from '../../src/common/numbers';
import { Section } from '../ui/section';
import { DataTable } from '../ui/table';
import { Explained } from '../ui/words';
import { GLOSSARY } from './glossary';
import { formatValue, LineLink, rowName } from './rows';

/** With more columns, the values would push the buttons out of a narrow panel. */
const MOST_COLUMNS = 2;
/** The next row moves up under the pointer, so a click this soon after another is taken for half of a double click. */
const DOUBLE_CLICK_MS = 700;

interface Props {
  outcome: Outcome;
  onOmit(line: number): void;
}

/** The rows farthest from the rest, each of which can be looked up or left out. */
export function Farthest({ outcome, onOmit }: Props): JSX.Element | null {
  const { farthest: rows = [], plotted, result, overview } = outcome;
  const lastClick = useRef(-Infinity);
  if (rows.length === 0) return null;
  const omit = (line: number, { timeStamp }: Event): void => {
    if (timeStamp - lastClick.current > DOUBLE_CLICK_MS) onOmit(line);
    lastClick.current = timeStamp;
  };
  const valuesAt = new Map(Object.values(plotted).map(({ line, values }) => [line, values]));
  const columns = result.columns.length <= MOST_COLUMNS ? result.columns : [];
  const cells = (row: (typeof rows)[number]): JSX.Element[] => [
    <LineLink line={row.line}>{rowName(row, overview)}</LineLink>,
    ...columns.map((_, at) => <>{formatValue(valuesAt.get(row.line)?.[at])}</>),
    <>
      {row.far && <span class="tag">unusually far</span>} {formatNumber(row.distance)}
    </>,
    <button
      type="button"
      class="link"
      aria-label={`Leave out ${rowName(row, overview)}`}
      onClick={(event) => omit(row.line, event)}
    >
      Leave out
    </button>,
  ];
  return (
    <Section title="Farthest rows" gist={rows.map((row) => row.label ?? rowName(row, overview)).join(' · ')}>
      <DataTable
        label="The farthest rows"
        head={['Row', ...columns, <Explained hint={GLOSSARY.distance}>Robust distance</Explained>, '']}
        rows={rows.map(cells)}
        numeric={[false, ...columns.map(() => true), true, true]}
      />
      <p class="help">
        A rank test already limits the pull of a far row, so leave one out only if it is wrong or does not belong. The
        result and every export will say so.
      </p>
    </Section>
  );
}
