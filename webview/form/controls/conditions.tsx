import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ColumnSummary } from '../../../src/analysis/types';
import type { Json } from '../../../src/common/note';
import { asRecord, asText, nullIfEmpty, withKeys } from '../../model/json';
import { parseNumber } from '../parse';
import { Select } from './select';
import { TextBox } from './text-box';
import { wordList } from './typed';

const OPERATORS = { '>=': 'at least', '>': 'above', '<=': 'at most', '<': 'below', '=': 'is', '!=': 'is not' };
type Operator = keyof typeof OPERATORS;

interface Props {
  name: string;
  column?: ColumnSummary;
  value: Json | undefined;
  onChange(value: Json): void;
}

export function isConditions(value: Json | undefined): boolean {
  return Object.keys(asRecord(value)).length > 0;
}

/** The two conditions that a column starts with: a lower and an upper bound, where its values have an order. */
function startingOperators(given: string[], ordered: boolean): string[] {
  const missing = ordered ? ['>', '<'].filter((side) => !given.some((operator) => operator.startsWith(side))) : [];
  const all = [...given, ...missing.map((side) => `${side}=`)].slice(0, Math.max(2, given.length));
  return all.length > 0 ? all : ['='];
}

/** Conditions on one column, such as "at least 30" and "below 65". A blank one does not count. */
export function ConditionsControl({ name, column, value, onChange }: Props): JSX.Element {
  const wish = isConditions(value) || value === undefined ? asRecord(value) : { '=': value };
  const ordered = column?.kind !== 'text';
  const [slots, setSlots] = useState(() => startingOperators(Object.keys(wish), ordered));
  const operators = Object.keys(wish).every((operator) => slots.includes(operator))
    ? slots
    : startingOperators(Object.keys(wish), ordered);
  const change = (set: Record<string, Json>): void => {
    const next = withKeys(wish, set);
    onChange(Object.keys(next).join() === '=' ? next['='] : nullIfEmpty(next));
  };
  const offered = (Object.keys(OPERATORS) as Operator[]).filter((operator) => ordered || !/[<>]/.test(operator));
  const bound = { parse: (text: string) => (column?.kind === 'date' ? text.trim() || null : parseNumber(text)) };
  return (
    <>
      {operators.map((operator, at) => (
        <span class="condition" key={at}>
          <Select
            aria-label={`Condition ${at + 1} on ${name}`}
            options={offered
              .filter((other) => other === operator || !operators.includes(other))
              .map((other) => ({ value: other, label: OPERATORS[other] }))}
            value={operator}
            onChange={(next) => {
              setSlots(operators.with(at, next));
              const kept = [wish[operator] ?? []].flat().at(0);
              if (kept === undefined) return;
              change({ [operator]: null, [next]: /[<>]/.test(next) ? bound.parse(asText(kept)) : wish[operator] });
            }}
          />
          <TextBox
            {...(/[<>]/.test(operator) ? bound : wordList)}
            class={column?.kind === 'number' ? 'short' : undefined}
            aria-label={`${name} ${OPERATORS[operator as Operator] ?? operator}`}
            placeholder={column?.kind === 'date' ? 'yyyy-mm-dd' : 'any'}
            value={wish[operator]}
            onChange={(next) => change({ [operator]: next })}
          />
        </span>
      ))}
    </>
  );
}
