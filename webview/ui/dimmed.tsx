import type { ComponentChildren, JSX } from 'preact';
import { isCurrent, type Model } from '../model/model';

/** Fades an answer to earlier settings. If no run is under way to replace it, it is also made inert. */
export function Dimmed({ model, children }: { model: Model; children: ComponentChildren }): JSX.Element {
  const outdated = !isCurrent(model);
  const coming = outdated && model.status.is === 'running' && !model.unfinished;
  return (
    <div class={outdated ? 'outdated' : undefined} aria-busy={coming} inert={outdated && !coming}>
      {children}
    </div>
  );
}
