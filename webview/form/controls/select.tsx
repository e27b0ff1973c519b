import type { JSX, SelectHTMLAttributes } from 'preact';
import { useState } from 'preact/hooks';

export interface Option {
  value: string;
  label: string;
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
  return (
    <span
      class="select"
      onPointerDown={() => setReached(true)}
      onFocusIn={() => setReached(true)}
      onFocusOut={() => setReached(false)}
    >
      <select {...attributes} value={value} onChange={({ currentTarget }) => onChange(currentTarget.value)}>
        {(chosen ? listed : [...listed, { value, label: value }]).map((option) => (
          <option key={option.value} value={option.value}>
            {option.label}
          </option>
        ))}
      </select>
    </span>
  );
}
