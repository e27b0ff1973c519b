import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

const GAP = 6;

interface Props {
  anchor: Element;
  /** The name of a bubble that holds buttons, and so stays to be clicked. */
  dialog?: string;
  children: ComponentChildren;
}

/** A hover beside an element, kept inside the window. It goes above where there is room, clear of the pointer. */
export function Bubble({ anchor, dialog, children }: Props): JSX.Element {
  const bubble = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const place = (): void => {
      if (!bubble.current) return;
      const { left, width, top, bottom } = anchor.getBoundingClientRect();
      const { offsetWidth, offsetHeight, style } = bubble.current;
      const furthest = document.documentElement.clientWidth - offsetWidth - GAP;
      style.left = `${Math.max(GAP, Math.min(furthest, left + width / 2 - offsetWidth / 2))}px`;
      style.top = `${top > offsetHeight + 2 * GAP ? top - offsetHeight - GAP : bottom + GAP}px`;
    };
    place();
    document.addEventListener('scroll', place, true);
    return () => document.removeEventListener('scroll', place, true);
  });
  return (
    <div
      ref={bubble}
      class="bubble"
      {...(dialog ? { role: 'dialog', 'aria-label': dialog, tabIndex: -1 } : { role: 'tooltip' })}
    >
      {children}
    </div>
  );
}
