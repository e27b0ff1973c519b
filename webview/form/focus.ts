import type { AnalysisKeys } from '../../src/analysis/types';
import type { Action } from '../model/model';

function fieldOf(key: string): HTMLElement | null {
  const name = CSS.escape(key);
  return document.querySelector(`[data-key="${name}"], [data-key^="${name}."]`);
}

/** The part of the question that opens a key's controls. `minus` and `exclude` are set among the columns. */
export function openerOf(key: string): HTMLElement | null {
  const name = ['minus', 'exclude'].includes(key) ? 'columns' : key.split('.')[0];
  return document.querySelector(`[data-opens="${CSS.escape(name)}"]`);
}

export function hasField(key: string): boolean {
  return (fieldOf(key) ?? openerOf(key)) !== null;
}

/** Opens the drawer or section that holds a key's field, brings it into view and puts the cursor in it. */
export function focusKey(key: string): void {
  const opener = openerOf(key);
  if (opener?.getAttribute('aria-expanded') === 'false') opener.click();
  requestAnimationFrame(() => {
    const field = fieldOf(key) ?? document.querySelector<HTMLElement>('.drawer');
    field?.closest('details')?.setAttribute('open', '');
    field?.scrollIntoView({ block: 'center' });
    const control = field?.querySelector<HTMLElement>('input, select, button') ?? field;
    control?.focus({ preventScroll: true });
  });
}

/** An edit, marked with the text box in which it was typed, so that undo takes back a whole entry. */
export function editAction(set: AnalysisKeys): Action {
  const { activeElement } = document;
  return { type: 'edit', set, typedIn: activeElement?.matches('input[type=text]') ? activeElement : undefined };
}
