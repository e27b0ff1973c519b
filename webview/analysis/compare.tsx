import type { JSX } from 'preact';
import type { Comparison, Overview } from '../../src/analysis/types';
import type { Fix } from '../../src/common/note';
import { formatPCell, formatStatistic } from '../../src/report/numbers';
import { Notice } from '../ui/notice';
import { Section } from '../ui/section';
import { DataTable } from '../ui/table';
import { Explained } from '../ui/words';
import { GLOSSARY } from './glossary';
import { LineLink, rowName } from './rows';

type Row = Comparison['rows'][number];

interface Props {
  comparison?: Comparison;
  /** The comparison is of the analysis on show, not of an earlier one. */
  current: boolean;
  alpha: number;
  overview?: Overview;
  onFix(fix: Fix): void;
}

function pText({ pValue, atFloor }: Row, alpha: number): string {
  return pValue === undefined ? 'none' : formatPCell({ pValue, atFloor }, alpha);
}

function gistOf({ rows, disagreement }: Comparison, alpha: number): string {
  const all = rows.map((row) => `${row.label} ${pText(row, alpha)}`).join(' · ');
  return `${disagreement ? 'They disagree' : 'They agree'}: ${all}`;
}

function CompareBody({ comparison, alpha, overview, onFix }: Props & { comparison: Comparison }): JSX.Element {
  const { rows, disagreement, suggestion } = comparison;
  const cells = (row: Row): JSX.Element[] => [
    <>
      {row.current ? (
        row.label
      ) : (
        <button type="button" class="link" title="Make this the main result" onClick={() => onFix(row)}>
          {row.label}
        </button>
      )}
      {row.current && <span class="tag">shown above</span>}
      {suggestion && row.set.score === suggestion.score && <span class="tag">suggested</span>}
      {row.unguarded && <span class="tag">without the safeguard</span>}
      {row.classical && <span class="tag">classical</span>}
    </>,
    <>{row.statistic === undefined ? '' : formatStatistic(row.statistic)}</>,
    <Explained hint={row.error ?? `Found by: ${row.calibration}`}>{pText(row, alpha)}</Explained>,
  ];
  return (
    <>
      {disagreement && (
        <Notice
          tone="info"
          actions={disagreement.rows.map((row) => (
            <LineLink line={row.line}>{rowName(row, overview)}</LineLink>
          ))}
        >
          {disagreement.text}
        </Notice>
      )}
      <DataTable
        label="The tests compared"
        head={[
          'Test',
          <Explained hint={GLOSSARY.statistic}>Statistic</Explained>,
          <Explained hint={GLOSSARY.pValues}>p-value</Explained>,
        ]}
        rows={rows.map(cells)}
        numeric={[false, true, true]}
        current={rows.findIndex(({ current }) => current)}
      />
      {suggestion && <p class="help">{suggestion.text}</p>}
    </>
  );
}

/** The scores and the classical test on the same data. It opens by itself when they disagree. */
export function Compare(props: Props): JSX.Element {
  const { comparison, current, alpha } = props;
  const ready = current ? comparison : undefined;
  return (
    <Section title="Compare tests" gist={ready ? gistOf(ready, alpha) : 'Working…'} open={!!ready?.disagreement}>
      <div class={current ? 'stack' : 'stack outdated'} inert={!current}>
        {comparison ? <CompareBody {...props} comparison={comparison} /> : <p>Working…</p>}
      </div>
    </Section>
  );
}
