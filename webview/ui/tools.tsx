import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import type { ViewProps } from '../model/model';
import { Icon, type IconName } from './icon';

interface Props {
  label: string;
  icon: IconName;
  hint?: string;
  /** The label is printed beside the icon, where there is room. */
  named?: boolean;
  pressed?: boolean;
  disabled?: boolean;
  onClick(): void;
}

/** A button with an icon. A disabled one keeps the focus, so that the keyboard does not lose its place. */
export function Tool({ label, icon, hint, named, pressed, disabled, onClick }: Props): JSX.Element {
  return (
    <button
      type="button"
      class="tool"
      aria-label={label}
      aria-pressed={pressed}
      aria-disabled={disabled}
      data-hint={hint}
      onClick={() => disabled || onClick()}
    >
      <Icon name={icon} />
      {named && <span class="tool-name">{label}</span>}
    </button>
  );
}

const ON_MAC = navigator.userAgent.includes('Mac');

function directionOf({ key, code, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): 'undo' | 'redo' | undefined {
  if (altKey || !(ON_MAC ? metaKey : ctrlKey)) return undefined;
  // A keyboard with no Latin letters has its shortcuts where an American one does.
  const letter = (/^[a-z]$/i.test(key) ? key : code.replace('Key', '')).toLowerCase();
  if (letter === 'z') return shiftKey ? 'redo' : 'undo';
  return letter === 'y' && !shiftKey ? 'redo' : undefined;
}

/** The buttons that undo and redo a change, and their keys. */
export function UndoTools({ model: { steps }, dispatch }: ViewProps): JSX.Element {
  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => {
      const direction = directionOf(event);
      // A search box is no part of the analysis, and keeps its own undo.
      if (!direction || (event.target as Element).matches('[type=search]')) return;
      event.preventDefault();
      // The editor listens on the window, and would undo the typing in a text box a second time.
      event.stopPropagation();
      dispatch({ type: direction });
    };
    document.addEventListener('keydown', onKeyDown);
    return () => document.removeEventListener('keydown', onKeyDown);
  }, []);
  return (
    <>
      <Tool
        label="Undo"
        icon="undo"
        hint={`Undo (${ON_MAC ? '⌘Z' : 'Ctrl+Z'})`}
        disabled={steps.past.length === 0}
        onClick={() => dispatch({ type: 'undo' })}
      />
      <Tool
        label="Redo"
        icon="redo"
        hint={`Redo (${ON_MAC ? '⇧⌘Z' : 'Ctrl+Y'})`}
        disabled={steps.future.length === 0}
        onClick={() => dispatch({ type: 'redo' })}
      />
    </>
  );
}
