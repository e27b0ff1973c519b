import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Bubble } from './bubble';

const HOVER_DELAY_MS = 250;

/** Shows the `data-hint` of what is hovered, and the description of what the keyboard has reached. */
export function Tooltip(): JSX.Element {
  const [anchor, setAnchor] = useState<Element | null>();
  useEffect(() => {
    let timer: number | undefined;
    let clicking = false;
    const show = (element?: Element | null): void => {
      clearTimeout(timer);
      setAnchor(element);
    };
    const listeners = new AbortController();
    const on = <Type extends keyof DocumentEventMap>(
      type: Type,
      listener: (event: DocumentEventMap[Type]) => void,
    ): void => document.addEventListener(type, listener, { capture: true, signal: listeners.signal });
    on('pointerover', ({ target }) => {
      const hinted = (target as Element).closest('[data-hint]');
      if (hinted) timer = window.setTimeout(() => show(hinted), HOVER_DELAY_MS);
    });
    on('focusin', ({ target }) => clicking || show((target as Element).closest('[data-hint], [aria-description]')));
    on('pointerdown', ({ target }) => {
      clicking = true;
      show((target as Element).closest('.term'));
    });
    on('beforeinput', () => show());
    on('change', () => show());
    on('click', () => (clicking = false));
    on('keydown', () => {
      clicking = false;
      show();
    });
    on('pointerout', ({ target }) => (target as Element).closest('[data-hint]') && show());
    on('focusout', () => clicking || show());
    return () => listeners.abort();
  }, []);
  const text = anchor?.isConnected && (anchor.getAttribute('data-hint') ?? anchor.getAttribute('aria-description'));
  return <aside aria-label="Explanation">{text && <Bubble anchor={anchor}>{text}</Bubble>}</aside>;
}
