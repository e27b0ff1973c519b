/** Characters that move a terminal's cursor, break a line or turn the writing direction. */
export const CONTROLS = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

function hex(character: string): string {
  return (character.codePointAt(0) ?? 0).toString(16).padStart(4, '0');
}

export function codePoint(character: string): string {
  return `U+${hex(character).toUpperCase()}`;
}

export function unicodeEscape(character: string): string {
  return `\\u${hex(character)}`;
}

/** A user's text on one line, with its control characters spelled out. */
export function printable(text: string): string {
  return text.replace(/[\t\n\r\u2028\u2029]+/g, ' ').replace(CONTROLS, (control) => `<${codePoint(control)}>`);
}

/** Indented JSON that is safe to print. `JSON.stringify` alone escapes only the controls below U+0020. */
export function printableJson(value: unknown): string {
  return JSON.stringify(value, null, 2).replace(new RegExp(`(?!\\n)${CONTROLS.source}`, 'gu'), unicodeEscape);
}

export function escapeHtml(text: string): string {
  return printable(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
