import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { Icon } from './icon';

interface Props {
  title: string;
  /** What it holds, in a line that shows while it is closed. */
  gist?: string;
  /** Opens the section when it turns true. Turning false does not close it. */
  open?: boolean;
  /** Its content is costly, so it is drawn only while it is open. */
  lazy?: boolean;
  children: ComponentChildren;
}

export function Section({ title, gist, open = false, lazy, children }: Props): JSX.Element {
  const [shown, setShown] = useState(open);
  useLayoutEffect(() => void (open && setShown(true)), [open]);
  return (
    <details class="section" open={shown} onToggle={({ currentTarget }) => setShown(currentTarget.open)}>
      <summary>
        <Icon name="chevron" />
        <h2>{title}</h2>
        {!shown && <span class="gist">{gist}</span>}
      </summary>
      <div class="section-body">{(shown || !lazy) && children}</div>
    </details>
  );
}
