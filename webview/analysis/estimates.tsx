import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Outcome } from '../../src/analysis/types';
import { printTable } from '../../src/report/tables';
import { Section } from '../ui/section';
import { Table } from '../ui/table';

/** Larger tables stay closed until they are asked for. */
const MOST_CELLS_UNASKED = 400;

export function Estimates({ outcome: { story, result } }: { outcome: Outcome }): JSX.Element | null {
  const { tables } = story;
  // A table may have ten thousand cells, and the page is drawn again at every step of the progress bar.
  return useMemo(() => {
    if (tables.length === 0) return null;
    const cells = tables.reduce((sum, { head, rows }) => sum + head.length * rows.length, 0);
    return (
      <Section
        title="Estimates"
        gist={tables.map(({ title }) => title).join(' · ')}
        open={cells <= MOST_CELLS_UNASKED}
        lazy
      >
        {tables.map((table) => (
          <div>
            <h3>{table.title}</h3>
            <Table label={table.title} {...printTable(table, result.alpha)} />
          </div>
        ))}
      </Section>
    );
  }, [tables]);
}
