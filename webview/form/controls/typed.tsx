import type { JSX } from 'preact';
import type { Json } from '../../../src/common/note';
import { asList, asText, nullIfEmpty } from '../../model/json';
import type { ControlProps } from '../control';
import { listText, parseList, parseNumber, parseRanges } from '../parse';
import { TextBox } from './text-box';

export function NumberControl({ descriptor, type, value, onChange, wiring }: ControlProps<'number'>): JSX.Element {
  const { default: fallback, absent } = descriptor;
  return (
    <TextBox
      {...wiring}
      class="short"
      placeholder={fallback === undefined ? absent : asText(fallback)}
      value={value}
      parse={(text) => parseNumber(text, type.integer)}
      onChange={onChange}
    />
  );
}

export function RangeControl({ descriptor, value, onChange, wiring }: ControlProps<'range'>): JSX.Element {
  const [first = null, last = null] = asList(value);
  const change = (ends: Json[]): void => onChange(ends.every((end) => end === null) ? null : ends);
  const box = { class: 'short', parse: (text: string) => parseNumber(text, true) };
  const { label } = descriptor;
  return (
    <div class="row">
      <TextBox
        {...wiring}
        {...box}
        aria-label={`${label}: first`}
        placeholder="first"
        value={first}
        onChange={(end) => change([end, last])}
      />
      to
      <TextBox
        {...box}
        aria-label={`${label}: last`}
        placeholder="last"
        value={last}
        onChange={(end) => change([first, end])}
      />
    </div>
  );
}

export function rangesText(value: Json | undefined): string {
  if (!Array.isArray(value)) return asText(value);
  return value.map((range) => [...new Set(asList(range).map(asText))].join('–')).join(', ');
}

export function RangesControl({ descriptor, value, onChange, wiring }: ControlProps<'ranges'>): JSX.Element {
  return (
    <TextBox
      {...wiring}
      placeholder={descriptor.absent}
      value={value}
      parse={parseRanges}
      print={rangesText}
      onChange={onChange}
    />
  );
}

/** How a `TextBox` edits a list of words. */
export const wordList = {
  parse: (text: string): Json => nullIfEmpty(parseList(text)),
  print: (value: Json | undefined): string => listText([value ?? []].flat().map(asText)),
};

export function TextsControl({ descriptor, value, onChange, wiring }: ControlProps<'texts'>): JSX.Element {
  return <TextBox {...wiring} {...wordList} placeholder={descriptor.absent} value={value} onChange={onChange} />;
}
