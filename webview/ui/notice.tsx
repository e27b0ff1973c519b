import type { ComponentChildren, JSX } from 'preact';
import type { Fix } from '../../src/common/note';
import { Icon } from './icon';

const TONES = { info: 'Note', warning: 'Warning', error: 'Error', question: 'Question' };

interface Props {
  tone: keyof typeof TONES;
  /** Screen readers announce it at once. */
  alert?: boolean;
  actions?: ComponentChildren;
  children: ComponentChildren;
}

export function Notice({ tone, alert, actions, children }: Props): JSX.Element {
  return (
    <div class={`notice ${tone}`} role={alert ? 'alert' : 'note'}>
      <Icon name={tone} label={TONES[tone]} />
      <div>
        <p>{children}</p>
        <div class="actions">{actions}</div>
      </div>
    </div>
  );
}

interface FixesProps {
  fixes?: Fix[];
  /** The class of the buttons. */
  look: 'link' | 'secondary' | 'answer-button';
  onFix(fix: Fix): void;
}

export function Fixes({ fixes = [], look, onFix }: FixesProps): JSX.Element {
  return (
    <>
      {fixes.map((fix) => (
        <button type="button" class={look} onClick={() => onFix(fix)}>
          {fix.label}
        </button>
      ))}
    </>
  );
}
