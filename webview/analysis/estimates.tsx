import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { EstimateTable } from '../../src/analysis/types';
import { printTable, shortened } from '../../src/report/tables';
import { Section } from '../ui/section';
import { DataTable } from '../ui/table';

/** A larger first table stays closed until it is asked for. */
const MOST_CELLS_UNASKED = 120;

interface Props {
  table: EstimateTable;
  alpha: number;
}

function Estimate({ table, alpha }: Props): JSX.Element {
  // A table may have ten thousand cells, and the page is drawn again at every step of the progress bar.
  return useMemo(() => {
    const { table: shown, remark } = shortened(table);
    return (
      <>
        <DataTable label={table.title} {...printTable(shown, alpha)} />
        <p class="help">{remark}</p>
      </>
    );
  }, [table]);
}

/** A section for each table of estimates. */
export function EstimateSections({ tables, alpha }: { tables: EstimateTable[]; alpha: number }): JSX.Element {
  return (
    <>
      {tables.map((table, at) => (
        <Section
          key={table.title}
          title={table.title}
          open={at === 0 && table.head.length * table.rows.length <= MOST_CELLS_UNASKED}
          lazy
        >
          <Estimate table={table} alpha={alpha} />
        </Section>
      ))}
    </>
  );
}
