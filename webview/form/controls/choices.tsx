import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { capitalised } from '../../../src/common/words';
import { columnName, type Known } from '../../model/columns';
import { asText } from '../../model/json';
import type { ControlProps } from '../field';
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
  const absent = absentOption(descriptor.absent);
  // Where the default is simply "yes" or "no", that answer is listed once.
  const answers = [
    { value: 'true', label: 'Yes' },
    { value: 'false', label: 'No' },
  ].filter(({ label }) => label !== absent.label);
  const given = asText(value);
  const isDefault = answers.length === 1 && typeof value === 'boolean' && given !== answers[0].value;
  return (
    <Select
      {...wiring}
      options={[absent, ...answers]}
      value={isDefault ? '' : given}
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

/** A key that names a column, or has one of a few other values. Times come first, but any column can be named. */
export function ColumnOrTextControl(props: ControlProps<'text'> & { known: Known }): JSX.Element {
  const { descriptor, type, value, onChange, wiring, known } = props;
  const columns = (known.overview?.columns ?? [])
    .filter(({ role }) => role !== 'constant')
    .toSorted((a, b) => Number(b.role === 'time') - Number(a.role === 'time'))
    .map(({ name }) => ({ value: name, label: name }));
  return (
    <Select
      {...wiring}
      options={[absentOption(descriptor.absent), ...(type.choices ?? []), ...columns]}
      value={value === undefined ? '' : columnName(value, known)}
      onChange={(next) => onChange(next || null)}
    />
  );
}
