/** The field of a key, or the first field inside it. */
export function fieldOf(key: string): HTMLElement | null {
  const name = CSS.escape(key);
  return document.querySelector(`[data-key="${name}"], [data-key^="${name}."]`);
}

/** Opens the section that holds a key's field, brings it into view and puts the cursor in it. */
export function focusKey(key: string): void {
  const field = fieldOf(key);
  field?.closest('details')?.setAttribute('open', '');
  field?.scrollIntoView({ block: 'center' });
  const control = field?.querySelector<HTMLElement>('input, select, button') ?? field;
  control?.focus({ preventScroll: true });
}
