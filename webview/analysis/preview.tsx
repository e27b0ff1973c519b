import type { JSX } from 'preact';
import type { Overview } from '../../src/analysis/types';
import { Table } from '../ui/table';
import { LineLink } from './line-link';

const MOST_COLUMNS = 60;

interface Props {
  label: string;
  overview: Overview;
  rows: Overview['preview'];
  marked?: { line: number; column?: string };
}

/** Some rows of the file as they were read, under each column's name and role. */
export function Preview({ label, overview, rows, marked }: Props): JSX.Element {
  const columns = overview.columns.slice(0, MOST_COLUMNS);
  const head = columns.map(({ name, role, reason }) => (
    <>
      {name}
      <span class="kind" data-hint={reason}>
        {role}
      </span>
    </>
  ));
  const cellsOf = ({ line, cells }: Props['rows'][number]): JSX.Element[] => [
    overview.origin ? <>{line}</> : <LineLink line={line}>{line}</LineLink>,
    ...columns.map(({ name }, at) =>
      line === marked?.line && name === marked.column ? <mark>{cells[at]}</mark> : <>{cells[at]}</>,
    ),
  ];
  return (
    <div class="preview">
      <Table
        label={label}
        head={[overview.origin ? 'Row' : 'Line', ...head]}
        rows={rows.map(cellsOf)}
        numeric={[false, ...columns.map(({ kind }) => kind === 'number')]}
        current={rows.findIndex(({ line }) => line === marked?.line)}
      />
      {overview.columns.length > MOST_COLUMNS && <p class="help">The first {MOST_COLUMNS} columns are shown.</p>}
    </div>
  );
}
