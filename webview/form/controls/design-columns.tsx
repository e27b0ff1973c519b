import type { JSX } from 'preact';
import type { ColumnSummary } from '../../../src/analysis/types';
import type { Known } from '../../model/columns';
import type { ControlProps } from '../field';
import { ColumnSearch } from './column-search';

/** A list of columns that a test uses beside those that it tests, such as its factors. */
export function DesignColumnsControl(props: ControlProps<'columns'> & { known: Known; chosen: string[] }): JSX.Element {
  const { type, onChange, known, chosen } = props;
  const ticked = new Set(chosen);
  const suits = ({ kind, role, labels }: ColumnSummary): boolean =>
    role !== 'constant' && (type.use === 'factors' ? !!labels || role !== 'measurement' : kind === 'number');
  const columns = new Map(known.overview?.columns.map((column) => [column.name, column]));
  const offered = [...columns.values()].filter((column) => ticked.has(column.name) || suits(column));
  const toggle = (name: string): void =>
    onChange(ticked.has(name) ? chosen.filter((other) => other !== name) : [...chosen, name]);
  const row = (name: string): JSX.Element => (
    <li key={name}>
      <label class="check" data-hint={columns.get(name)?.description}>
        <input type="checkbox" checked={ticked.has(name)} onChange={() => toggle(name)} />
        {name}
      </label>
      <span class="help">{columns.get(name)?.role !== 'measurement' && columns.get(name)?.reason}</span>
    </li>
  );
  return <ColumnSearch names={[...new Set([...offered.map(({ name }) => name), ...chosen])]} row={row} />;
}
