import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { columnName, type Known } from '../../model/columns';
import { asText } from '../../model/json';
import { capitalised, type ControlProps } from '../control';
import { Select, type Option } from './select';
import { TextBox } from './text-box';

const OTHER = '\0other';

function absentOption(absent = 'default'): Option {
  return { value: '', label: capitalised(absent) };
}

export function ChoiceControl({ descriptor, type, value, onChange, wiring }: ControlProps<'choice'>): JSX.Element {
  const chosen = asText(value ?? descriptor.default);
  const optional = descriptor.default === undefined && (descriptor.absent !== undefined || chosen === '');
  const options = optional ? [absentOption(descriptor.absent), ...type.choices] : type.choices;
  return (
    <>
      <Select {...wiring} options={options} value={chosen} onChange={(next) => onChange(next || null)} />
      <p class="help">{type.choices.find((choice) => choice.value === chosen)?.help}</p>
    </>
  );
}

/** A flag without a default has a third state, in which it is detected. */
export function OptionalFlagControl({ descriptor, value, onChange, wiring }: ControlProps<'flag'>): JSX.Element {
  const options = [absentOption(descriptor.absent), { value: 'true', label: 'Yes' }, { value: 'false', label: 'No' }];
  return (
    <Select
      {...wiring}
      options={options}
      value={asText(value)}
      onChange={(next) => onChange(next ? next === 'true' : null)}
    />
  );
}

/** The usual values as a list, and a box for any other. */
export function TextControl({
  descriptor,
  type: { choices },
  value,
  onChange,
  wiring,
}: ControlProps<'text'>): JSX.Element {
  const [typing, setTyping] = useState(false);
  const text = asText(value);
  const box = { value, onChange, parse: (typed: string) => typed || null };
  if (!choices) return <TextBox {...wiring} {...box} placeholder={descriptor.absent} />;
  const other = typing || (text !== '' && !choices.some((choice) => choice.value === text));
  const choose = (next: string): void => {
    setTyping(next === OTHER);
    if (next !== OTHER) onChange(next || null);
  };
  const options = [absentOption(descriptor.absent), ...choices, { value: OTHER, label: 'Other…' }];
  return (
    <div class="row">
      <Select {...wiring} options={options} value={other ? OTHER : text} onChange={choose} />
      {other && <TextBox {...box} class="short" aria-label={`Other ${descriptor.label.toLowerCase()}`} />}
    </div>
  );
}

/** Columns with a few repeated labels come first, but any column can be named. */
export function LabelsControl({
  value,
  onChange,
  wiring,
  known,
}: ControlProps<'labels'> & { known: Known }): JSX.Element {
  const columns = (known.overview?.columns ?? []).filter(({ kind }) => kind !== 'empty');
  const options = columns
    .toSorted((a, b) => Number(!a.labels) - Number(!b.labels))
    .map(({ name, labels }) => ({ value: name, label: labels ? `${name} (${labels.length} groups)` : name }));
  const found = value === undefined ? known.outcome?.sources.labels : undefined;
  const chosen = value === undefined ? (found ?? '') : columnName(value, known);
  return (
    <Select
      {...wiring}
      options={chosen ? options : [{ value: '', label: 'Choose a column…' }, ...options]}
      value={chosen}
      onChange={onChange}
    />
  );
}
