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

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
