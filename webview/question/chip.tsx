import type { JSX } from 'preact';
import { Select, type Option } from '../form/controls/select';
import { Icon } from '../ui/icon';

/** `unset` is an optional part that could be added, and `wanted` one that the run is waiting for. */
export type ChipState = 'set' | 'unset' | 'wanted';

interface Shared {
  /** The name of the setting. */
  label: string;
  text: string;
  state?: ChipState;
  hint?: string;
}

function Face({ text, state = 'set' }: Pick<Shared, 'text' | 'state'>): JSX.Element {
  return (
    <>
      {state === 'unset' && <Icon name="add" />}
      <span class="part-text">{text}</span>
    </>
  );
}

interface SelectChipProps extends Shared {
  name: string;
  options: readonly Option[];
  value: string;
  onChange(value: string): void;
}

/** A part of the question that is one choice from a list. The list is the browser's own, laid unseen over the text. */
export function SelectChip({ name, label, text, state = 'set', hint, ...select }: SelectChipProps): JSX.Element {
  return (
    <span class={`part ${state}`} data-key={name}>
      <span class="part-face" aria-hidden>
        <Face text={text} state={state} />
        {state !== 'unset' && <Icon name="chevron" />}
      </span>
      <Select aria-label={label} data-hint={hint} {...select} />
    </span>
  );
}

interface ButtonChipProps extends Shared {
  /** The key whose drawer it opens. Absent where it leads to the settings. */
  opens?: string;
  expanded?: boolean;
  /** Absent where it only says what holds. */
  onClick?(): void;
  onRemove?(): void;
}

/** A part of the question that leads to its controls. */
export function ButtonChip(props: ButtonChipProps): JSX.Element {
  const { label, text, state = 'set', hint, opens, expanded, onClick, onRemove } = props;
  return (
    <span class={`part ${state}`}>
      {onClick ? (
        <button
          type="button"
          class="part-face"
          aria-label={state === 'unset' ? `Add ${text}` : `${label}: ${text}`}
          aria-expanded={expanded}
          data-opens={opens}
          data-hint={expanded ? undefined : hint}
          onClick={onClick}
        >
          <Face text={text} state={state} />
          {state !== 'unset' && !onRemove && <Icon name="chevron" />}
        </button>
      ) : (
        <span class="part-face">
          <Face text={text} />
        </span>
      )}
      {onRemove && (
        <button type="button" class="part-remove" aria-label={`Remove: ${text}`} onClick={onRemove}>
          <Icon name="close" />
        </button>
      )}
    </span>
  );
}
