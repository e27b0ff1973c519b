import type { JSX } from 'preact';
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
