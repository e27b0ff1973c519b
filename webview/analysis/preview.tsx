import type { JSX } from 'preact';
import type { Overview, Reading } from '../../src/analysis/types';
import { describeFormat, describeReading } from '../../src/report/reading';
import { DataTable } from '../ui/table';
import { LineLink } from './rows';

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
  const head = columns.map(({ name, description, role, reason }) => (
    <>
      <span data-hint={description}>{name}</span>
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
      <DataTable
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

/** How the file was read, what was left out, and its first rows. After an error there is only the overview. */
export function ReadingFacts({ reading, overview }: { reading?: Reading; overview?: Overview }): JSX.Element {
  const format = overview?.format;
  const facts = reading ? describeReading(reading) : format ? [['Read as', describeFormat(format)]] : [];
  return (
    <>
      <dl class="reading">
        {facts.map(([label, text]) => (
          <div>
            <dt>{label}</dt>
            <dd>{text}</dd>
          </div>
        ))}
      </dl>
      {overview && overview.preview.length > 0 && (
        <Preview label="The first rows" overview={overview} rows={overview.preview} />
      )}
    </>
  );
}
