import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ColumnSummary } from '../../../src/analysis/types';
import type { Json } from '../../../src/common/note';
import type { Known } from '../../model/columns';
import { asRecord, asText, nullIfEmpty, withKeys } from '../../model/json';
import type { ControlProps } from '../field';
import { sortedIfNumbers } from '../parse';
import { ConditionsControl, isConditions } from './conditions';
import { Select } from './select';

/** A survey may have dozens of columns with few values, so only the likeliest are laid out unasked. */
const MOST_OFFERED = 3;

interface Props {
  name: string;
  column?: ColumnSummary;
  value: Json | undefined;
  onChange(value: Json): void;
}

function LabelChips({
  labels,
  value,
  onChange,
}: Pick<Props, 'value' | 'onChange'> & { labels: string[] }): JSX.Element {
  const kept = [value ?? []].flat().map(asText);
  const toggle = (label: string): void => {
    const next = sortedIfNumbers(kept.includes(label) ? kept.filter((other) => other !== label) : [...kept, label]);
    onChange(next.length === 1 ? next[0] : nullIfEmpty(next));
  };
  return (
    <>
      <button type="button" class="chip" aria-pressed={kept.length === 0} onClick={() => onChange(null)}>
        All
      </button>
      {sortedIfNumbers([...new Set([...labels, ...kept])]).map((label) => (
        <button
          key={label}
          type="button"
          class="chip"
          aria-pressed={kept.includes(label)}
          onClick={() => toggle(label)}
        >
          {label}
        </button>
      ))}
    </>
  );
}

/** A column with a few values has a chip for each. Any other, and one of numbers on request, has conditions. */
function ColumnFilter(props: Props): JSX.Element {
  const { name, column, value, onChange } = props;
  const [bounding, setBounding] = useState(false);
  const labels = bounding || isConditions(value) ? undefined : column?.labels;
  const swap = (): void => {
    setBounding(!!labels);
    if (value !== undefined) onChange(null);
  };
  return (
    <div class="filter" role="group" aria-label={`Filter by ${name}`}>
      <span class="filter-name" data-hint={column?.description}>
        {name}
      </span>
      <div>
        {labels ? <LabelChips {...props} labels={labels} /> : <ConditionsControl {...props} />}
        {column?.labels && (column.kind !== 'text' || !labels) && (
          <button type="button" class="link" onClick={swap}>
            {labels ? 'Range…' : 'Values…'}
          </button>
        )}
      </div>
    </div>
  );
}

/** Labels come first, then times, then the first measurements. */
function likeliest(columns: ColumnSummary[]): string[] {
  const ofRole = (role: ColumnSummary['role']): ColumnSummary[] => columns.filter((column) => column.role === role);
  const likely = [...ofRole('label').filter(({ labels }) => labels), ...ofRole('time'), ...ofRole('measurement')];
  return likely.slice(0, MOST_OFFERED).map(({ name }) => name);
}

export function FilterControl({ value, onChange, known }: ControlProps<'filter'> & { known: Known }): JSX.Element {
  const [opened, setOpened] = useState<string[]>([]);
  const filters = new Map(Object.entries(asRecord(value)));
  const columns = (known.overview?.columns ?? []).filter(({ kind }) => kind !== 'empty');
  const shown = [...new Set([...likeliest(columns), ...opened, ...filters.keys()])];
  const others = columns.filter(({ name }) => !shown.includes(name)).map(({ name }) => ({ value: name, label: name }));
  return (
    <>
      {shown.map((name) => (
        <ColumnFilter
          key={name}
          name={name}
          column={columns.find((column) => column.name === name)}
          value={filters.get(name)}
          onChange={(wish) => {
            setOpened(shown);
            onChange(nullIfEmpty(withKeys(asRecord(value), { [name]: wish })));
          }}
        />
      ))}
      {others.length > 0 && (
        <Select
          class="quiet"
          aria-label="Another column to filter by"
          options={[{ value: '', label: 'Another column…' }, ...others]}
          value=""
          onChange={(column) => setOpened([...shown, column])}
        />
      )}
    </>
  );
}
