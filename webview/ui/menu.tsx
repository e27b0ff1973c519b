import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { Icon, type IconName } from './icon';

interface Props {
  label: string;
  icon: IconName;
  /** Only the icon is printed. */
  bare?: boolean;
  items: { label: string; disabled?: boolean; choose(): void }[];
}

export function Menu({ label, icon, bare, items }: Props): JSX.Element {
  const [open, setOpen] = useState(false);
  const root = useRef<HTMLDivElement>(null);
  const buttons = (): HTMLElement[] => [...(root.current?.querySelectorAll('button') ?? [])];
  useLayoutEffect(() => void (open && buttons()[1].focus()), [open]);
  const close = (): void => {
    buttons()[0].focus();
    setOpen(false);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const [, ...choices] = buttons();
    const at = choices.indexOf(event.target as HTMLElement);
    const next = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: -1 }[event.key];
    if (event.key === 'Escape') close();
    if (next === undefined) return;
    event.preventDefault();
    if (open) choices.at(next % choices.length)?.focus();
    else setOpen(true);
  };
  return (
    <div
      ref={root}
      class="menu"
      onKeyDown={onKeyDown}
      onFocusOut={({ relatedTarget }) => root.current?.contains(relatedTarget as Node) || setOpen(false)}
    >
      <button
        type="button"
        class="tool"
        aria-label={label}
        aria-haspopup="menu"
        aria-expanded={open}
        onClick={() => setOpen(!open)}
      >
        <Icon name={icon} />
        {!bare && <span class="tool-name">{label}</span>}
        {!bare && <Icon name="chevron" />}
      </button>
      {open && (
        <div role="menu" aria-label={label}>
          {items.map((item) => (
            <button
              type="button"
              role="menuitem"
              tabIndex={-1}
              aria-disabled={item.disabled}
              onPointerEnter={({ currentTarget }) => currentTarget.focus()}
              onClick={() => {
                if (item.disabled) return;
                close();
                item.choose();
              }}
            >
              {item.label}
            </button>
          ))}
        </div>
      )}
    </div>
  );
}
