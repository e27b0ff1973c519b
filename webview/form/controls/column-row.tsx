import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { KeyDescriptor } from '../../../src/analysis/types';
import type { Pair } from '../../model/columns';
import { Select } from './select';

/** Past this, each list is filled only when it is reached, or a wide file would cost columns² options. */
const MOST_LISTED_UNASKED = 30;

interface Props {
  name: string;
  /** Present while the column is tested. */
  pair?: Pair;
  subtractedFrom?: string;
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
  pair,
  subtractedFrom,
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
      <label class="check">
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
      {!pair && subtractedFrom !== undefined && <span class="help">subtracted from {subtractedFrom}</span>}
    </li>
  );
}
