import type { ComponentChildren, JSX } from 'preact';

/** A figure or a word that says what it means when it is hovered or focused. */
export function Term({ hint, children }: { hint: string; children: ComponentChildren }): JSX.Element {
  return (
    <span class="term" tabIndex={0} data-hint={hint} aria-description={hint}>
      {children}
    </span>
  );
}
