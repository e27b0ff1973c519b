import type { InputHTMLAttributes, JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { Json } from '../../../src/common/note';
import { asText, sameJson } from '../../model/json';

interface Props extends Omit<InputHTMLAttributes<HTMLInputElement>, 'value' | 'onChange'> {
  value: Json | undefined;
  parse(text: string): Json;
  print?(value: Json | undefined): string;
  onChange(value: Json): void;
}

/** Keeps the text as it was typed ("0.", "1,5") until the value changes by other means. */
export function TextBox({ value, parse, print = asText, onChange, ...attributes }: Props): JSX.Element {
  const typed = useRef<{ text: string; value: Json }>();
  const own = typed.current && sameJson(typed.current.value, value ?? null) ? typed.current.text : undefined;
  return (
    <input
      type="text"
      autocomplete="off"
      spellcheck={false}
      {...attributes}
      value={own ?? print(value)}
      onInput={({ currentTarget: { value: text } }) => {
        typed.current = { text, value: parse(text) };
        if (!sameJson(typed.current.value, value ?? null)) onChange(typed.current.value);
      }}
    />
  );
}
