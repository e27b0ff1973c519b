import type { ComponentChildren, JSX } from 'preact';
import type { KeyDescriptor, KeyType } from '../../src/analysis/types';
import type { Json } from '../../src/common/note';

/** What ties a control to its label, its help and its error. */
export interface Wiring {
  id: string;
  'aria-description': string;
  'aria-invalid'?: boolean;
  'aria-describedby'?: string;
}

export interface ControlProps<Kind extends KeyType['kind']> {
  descriptor: KeyDescriptor;
  type: Extract<KeyType, { kind: Kind }>;
  value: Json | undefined;
  /** `null` removes the key. */
  onChange(value: Json): void;
  wiring: Wiring;
}

interface Props {
  descriptor: KeyDescriptor;
  /** The key's full name, such as `format.decimal`. */
  path: string;
  error?: { message: string; unfinished: boolean };
  /** A group has several controls under one name, and a check box has its name after it. */
  layout: 'single' | 'group' | 'check';
  children(wiring: Wiring): ComponentChildren;
}

/** A control with its label, its help and its error. */
export function FormField({ descriptor: { label, help }, path, error, layout, children }: Props): JSX.Element {
  const id = `key-${path}`;
  const described = { 'aria-description': help, 'aria-describedby': error && `${id}-error` };
  const control = children({ id, ...described, 'aria-invalid': error && true });
  const name = <span data-hint={help}>{label}</span>;
  return (
    <div class="field" data-key={path}>
      {layout === 'group' && (
        <span id={`${id}-name`} class="field-name">
          {name}
        </span>
      )}
      {layout === 'single' && (
        <label for={id} class="field-name">
          {name}
        </label>
      )}
      <div
        class="control"
        {...(layout === 'group' && { role: 'group', 'aria-labelledby': `${id}-name`, ...described })}
      >
        {layout === 'check' ? (
          <label class="check">
            {control}
            {name}
          </label>
        ) : (
          control
        )}
        {error && (
          <p id={`${id}-error`} class={error.unfinished ? 'field-error unfinished' : 'field-error'}>
            {error.message}
          </p>
        )}
      </div>
    </div>
  );
}
