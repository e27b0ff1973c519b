import type { JSX } from 'preact';
import type { Overview, Reading } from '../../src/analysis/types';
import { describeFormat, describeReading } from '../../src/report/reading';
import { Table } from '../ui/table';
import { LineLink } from './line-link';

const KINDS = { number: 'numbers', id: 'ids', date: 'dates', text: 'text', empty: 'empty' };

const MOST_COLUMNS = 60;

function Preview({ overview }: { overview: Overview }): JSX.Element {
  const { preview } = overview;
  const columns = overview.columns.slice(0, MOST_COLUMNS);
  const head = columns.map(({ name, kind }) => (
    <>
      {name}
      <span class="kind">{KINDS[kind]}</span>
    </>
  ));
  return (
    <div class="preview">
      <Table
        label="The first rows"
        head={['Line', ...head]}
        rows={preview.map(({ line, cells }) => [
          <LineLink line={line}>{line}</LineLink>,
          ...columns.map((_, at) => cells[at]),
        ])}
        numeric={[false, ...columns.map(({ kind }) => kind === 'number')]}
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
      {overview && overview.preview.length > 0 && <Preview overview={overview} />}
    </>
  );
}
