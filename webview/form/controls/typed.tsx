import type { JSX } from 'preact';
import type { Json } from '../../../src/common/note';
import { asList, asText, nullIfEmpty, rangesText } from '../../model/json';
import type { ControlProps } from '../field';
import { listText, parseList, parseNumber, parseRanges, parseShare } from '../parse';
import { TextBox } from './text-box';

/** A number, or one of the words that may stand for it, each of which has a check box. */
export function NumberControl({ descriptor, type, value, onChange, wiring }: ControlProps<'number'>): JSX.Element {
  const { default: fallback, absent } = descriptor;
  const { words = [] } = type;
  const chosen = words.find((word) => word.value === value);
  return (
    <div class="row">
      <TextBox
        {...wiring}
        class="short"
        placeholder={chosen?.value ?? (fallback === undefined ? absent : asText(fallback))}
        value={chosen ? undefined : value}
        parse={(text) => (type.max !== undefined && type.max <= 1 ? parseShare(text) : parseNumber(text, type.integer))}
        onChange={onChange}
      />
      {words.map((word) => (
        <label class="check" data-hint={word.help || undefined}>
          <input
            type="checkbox"
            checked={word === chosen}
            onChange={() => onChange(word === chosen ? null : word.value)}
          />
          {word.label}
        </label>
      ))}
    </div>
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

export function RangesControl({ descriptor, type, value, onChange, wiring }: ControlProps<'ranges'>): JSX.Element {
  return (
    <TextBox
      {...wiring}
      placeholder={descriptor.absent}
      value={value}
      parse={(text) => parseRanges(text, type.singles)}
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
