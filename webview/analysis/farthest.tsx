import type { JSX } from 'preact';
import type { Outcome } from '../../src/analysis/types';
import { formatNumber } from '../../src/report/numbers';
import { Section } from '../ui/section';
import { Table } from '../ui/table';
import { Term } from '../ui/term';
import { GLOSSARY } from './glossary';
import { LineLink, rowName } from './line-link';

interface Props {
  rows: NonNullable<Outcome['farthest']>;
  onOmit(line: number): void;
}

/** The rows farthest from the rest, each of which can be looked up or left out. */
export function Farthest({ rows, onOmit }: Props): JSX.Element {
  const cells = (row: Props['rows'][number]): JSX.Element[] => [
    <LineLink line={row.line}>{rowName(row)}</LineLink>,
    <>
      {row.far && <span class="tag">unusually far</span>} {formatNumber(row.distance)}
    </>,
    <button type="button" class="link" aria-label={`Leave out ${rowName(row)}`} onClick={() => onOmit(row.line)}>
      Leave out
    </button>,
  ];
  return (
    <Section title="Farthest rows" gist={rows.map(({ label, line }) => label ?? `line ${line}`).join(' · ')}>
      <Table
        label="The farthest rows"
        head={['Row', <Term hint={GLOSSARY.distance}>Robust distance</Term>, '']}
        rows={rows.map(cells)}
        numeric={[false, true, true]}
      />
      <p class="help">
        A rank test already limits the pull of a far row, so leave one out only if it is wrong or does not belong. The
        result and every export will say so.
      </p>
    </Section>
  );
}
