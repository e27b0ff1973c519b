import type { ComponentChildren, JSX } from 'preact';
import { send } from '../host';

export function LineLink({ line, children }: { line: number; children: ComponentChildren }): JSX.Element {
  return (
    <button type="button" class="link" title="Show this row in the file" onClick={() => send({ type: 'reveal', line })}>
      {children}
    </button>
  );
}
