import type { ComponentChildren, JSX } from 'preact';
import { isCurrent, type Model } from '../model/model';

/** An answer, which fades while it no longer belongs to the form, and cannot be used once no new one is coming. */
export function Dimmed({ model, children }: { model: Model; children: ComponentChildren }): JSX.Element {
  const outdated = !isCurrent(model);
  const coming = outdated && model.status.is === 'running' && !model.unfinished;
  return (
    <div class={outdated ? 'outdated' : undefined} aria-busy={coming} inert={outdated && !coming}>
      {children}
    </div>
  );
}
