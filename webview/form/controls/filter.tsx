import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Json } from '../../../src/common/note';
import type { Known } from '../../model/columns';
import { asRecord, asText, nullIfEmpty, withKeys } from '../../model/json';
import type { ControlProps } from '../control';
import { Select } from './select';
import { TextBox } from './text-box';
import { wordList } from './typed';

/** A survey may have dozens of columns with few values, so only the likeliest are laid out unasked. */
const MOST_OFFERED = 3;

interface Props {
  column: string;
  labels?: string[];
  value: Json | undefined;
  onChange(value: Json): void;
}

function ColumnFilter({ column, labels, value, onChange }: Props): JSX.Element {
  const kept = [value ?? []].flat().map(asText);
  const toggle = (label: string): void => {
    const next = kept.includes(label) ? kept.filter((other) => other !== label) : [...kept, label];
    onChange(next.length === 1 ? next[0] : nullIfEmpty(next));
  };
  return (
    <div class="filter" role="group" aria-label={`Filter by ${column}`}>
      <span class="filter-name">{column}</span>
      {labels ? (
        <>
          <button type="button" class="chip" aria-pressed={kept.length === 0} onClick={() => onChange(null)}>
            All
          </button>
          {[...new Set([...labels, ...kept])].map((label) => (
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
      ) : (
        <TextBox
          {...wordList}
          aria-label={`Values of ${column} to keep`}
          placeholder="values to keep, with commas between"
          value={value}
          onChange={onChange}
        />
      )}
    </div>
  );
}

export function FilterControl({ value, onChange, known }: ControlProps<'filter'> & { known: Known }): JSX.Element {
  const [opened, setOpened] = useState<string[]>([]);
  const filters = new Map(Object.entries(asRecord(value)));
  const columns = (known.overview?.columns ?? []).filter(({ kind }) => kind !== 'empty');
  const offered = columns
    .filter(({ labels }) => labels)
    .toSorted((a, b) => Number(b.kind === 'text') - Number(a.kind === 'text'))
    .slice(0, MOST_OFFERED);
  const shown = [...new Set([...offered.map(({ name }) => name), ...opened, ...filters.keys()])];
  const others = columns.filter(({ name }) => !shown.includes(name)).map(({ name }) => ({ value: name, label: name }));
  return (
    <>
      {shown.map((column) => (
        <ColumnFilter
          key={column}
          column={column}
          labels={columns.find(({ name }) => name === column)?.labels}
          value={filters.get(column)}
          onChange={(kept) => {
            setOpened(shown);
            onChange(nullIfEmpty(withKeys(asRecord(value), { [column]: kept })));
          }}
        />
      ))}
      {others.length > 0 && (
        <Select
          class="quiet"
          aria-label="Add a filter"
          options={[
            { value: '', label: shown.length > 0 ? 'Filter by another column…' : 'Filter by a column…' },
            ...others,
          ]}
          value=""
          onChange={(column) => setOpened([...shown, column])}
        />
      )}
    </>
  );
}
