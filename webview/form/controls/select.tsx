import type { JSX, SelectHTMLAttributes } from 'preact';
import { useState } from 'preact/hooks';

export interface Option {
  value: string;
  label: string;
  /** The heading that it stands under. Options that have one come last. */
  group?: string;
}

interface Props extends Omit<SelectHTMLAttributes<HTMLSelectElement>, 'value' | 'onChange'> {
  options: readonly Option[];
  value: string;
  onChange(value: string): void;
}

/** A longer list is filled only while it has the focus: a file may have 20,000 columns. */
const MOST_OPTIONS_UNASKED = 300;

/** A value that is not among the options, as from a saved analysis, is shown as it is. */
export function Select({ options, value, onChange, ...attributes }: Props): JSX.Element {
  const [reached, setReached] = useState(false);
  const chosen = options.find((option) => option.value === value);
  const listed = reached || options.length <= MOST_OPTIONS_UNASKED ? options : chosen ? [chosen] : [];
  const groups = [...new Set(listed.flatMap(({ group }) => group ?? []))];
  const optionsUnder = (group?: string): JSX.Element[] =>
    (chosen ? listed : [...listed, { value, label: value }])
      .filter((option: Option) => option.group === group)
      .map((option) => (
        <option key={option.value} value={option.value}>
          {option.label}
        </option>
      ));
  return (
    <span
      class="select"
      onPointerDown={() => setReached(true)}
      onFocusIn={() => setReached(true)}
      onFocusOut={() => setReached(false)}
    >
      <select {...attributes} value={value} onChange={({ currentTarget }) => onChange(currentTarget.value)}>
        {optionsUnder(undefined)}
        {groups.map((group) => (
          <optgroup key={group} label={group}>
            {optionsUnder(group)}
          </optgroup>
        ))}
      </select>
    </span>
  );
}
