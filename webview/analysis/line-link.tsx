import type { ComponentChildren, JSX } from 'preact';
import { send } from '../host';

/** Such as "Arizona, line 4". */
export function rowName({ line, label }: { line: number; label?: string }): string {
  return label === undefined ? `Line ${line}` : `${label}, line ${line}`;
}

export function LineLink({ line, children }: { line: number; children: ComponentChildren }): JSX.Element {
  return (
    <button type="button" class="link" title="Show this row in the file" onClick={() => send({ type: 'reveal', line })}>
      {children}
    </button>
  );
}
