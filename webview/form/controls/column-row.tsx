import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { KeyDescriptor } from '../../../src/analysis/types';
import type { ColumnPair } from '../../model/columns';
import { Select } from './select';

/** Every row has a list of all the columns. Past this many, a list is filled only while it has the focus. */
const MOST_LISTED_UNASKED = 30;

interface Props {
  name: string;
  description?: string;
  /** Present while the column is tested. */
  pair?: ColumnPair;
  /** Why it is not ticked. */
  remark?: string;
  /** Every column that can be chosen. */
  names: string[];
  minus?: KeyDescriptor;
  /** Some column has a `minus`, so each needs one. */
  pairing: boolean;
  onToggle(): void;
  onSubtract(other: string | undefined): void;
}

export function ColumnRow({
  name,
  description,
  pair,
  remark,
  names,
  minus,
  pairing,
  onToggle,
  onSubtract,
}: Props): JSX.Element {
  const [reached, setReached] = useState(false);
  const listed = reached || names.length <= MOST_LISTED_UNASKED ? names : [pair?.minus ?? name];
  return (
    <li>
      <label class="check" data-hint={description}>
        <input type="checkbox" checked={!!pair} onChange={onToggle} />
        {name}
      </label>
      {pair && minus && names.length > 1 && (
        <Select
          class={pairing ? undefined : 'quiet'}
          onPointerDown={() => setReached(true)}
          onFocus={() => setReached(true)}
          onBlur={() => setReached(false)}
          data-key={minus.name}
          data-hint={minus.help}
          aria-label={`Subtract from ${name}`}
          aria-invalid={pairing && pair.minus === undefined}
          options={[
            { value: '', label: pair.minus === undefined ? 'minus…' : 'minus nothing' },
            ...listed.filter((other) => other !== name).map((other) => ({ value: other, label: `minus ${other}` })),
          ]}
          value={pair.minus ?? ''}
          onChange={(other) => onSubtract(other || undefined)}
        />
      )}
      {!pair && <span class="help">{remark}</span>}
    </li>
  );
}
