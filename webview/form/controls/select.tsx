import type { JSX, SelectHTMLAttributes } from 'preact';

export interface Option {
  value: string;
  label: string;
}

interface Props extends Omit<SelectHTMLAttributes<HTMLSelectElement>, 'value' | 'onChange'> {
  options: readonly Option[];
  value: string;
  onChange(value: string): void;
}

/** A value that is not among the options, as from a saved analysis, is shown as it is. */
export function Select({ options, value, onChange, ...attributes }: Props): JSX.Element {
  const all = options.some((option) => option.value === value) ? options : [...options, { value, label: value }];
  return (
    <span class="select">
      <select {...attributes} value={value} onChange={({ currentTarget }) => onChange(currentTarget.value)}>
        {all.map((option) => (
          <option key={option.value} value={option.value}>
            {option.label}
          </option>
        ))}
      </select>
    </span>
  );
}
