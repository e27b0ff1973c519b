import { CONTROLS, unicodeEscape } from './printable';

/** How one kind of shell takes a word literally. */
export interface Shell {
  name: string;
  /** A word that needs no quotes. */
  bare: RegExp;
  /** Characters that its quotes do not protect. They can be passed only as escapes inside JSON. */
  unquotable?: RegExp;
  quote(word: string): string;
}

const bare = /^[\w./:+-][\w./:,=+-]*$/;

const posix: Shell = {
  name: 'a POSIX shell',
  bare,
  quote(word) {
    const inQuotes = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`;
    if (word.search(CONTROLS) < 0) return inQuotes(word);
    const octal = (text: string): string =>
      Array.from(new TextEncoder().encode(text), (byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');
    return `"$(printf ${inQuotes(word.replace(/^-|[%\\]/g, octal).replace(CONTROLS, octal))})"`;
  },
};

const fish: Shell = {
  name: 'fish',
  bare,
  quote: (word) => `'${word.replace(/['\\]/g, '\\$&').replace(CONTROLS, (control) => `'${unicodeEscape(control)}'`)}'`,
};

const powerShell: Shell = {
  name: 'PowerShell',
  // It reads a,b as a list, 1kb or 007 as a number, and -a.b as two words.
  bare: /^((--)?[a-z][\w./-]*|[1-9]\d{0,8})$/i,
  quote(word) {
    // It takes typographic quotes for plain ones.
    if (word.search(CONTROLS) < 0) return `'${word.replace(/['‘’‚‛]/g, '$&$&')}'`;
    const escaped = word.replace(/[`$"“”„]/g, '`$&');
    return `"${escaped.replace(CONTROLS, (control) => `$([char]${control.charCodeAt(0)})`)}"`;
  },
};

/** A program on Windows splits its own command line, and there a literal double quote is written \". */
const forWindowsProgram = (word: string): string => word.replaceAll('"', '\\"');

const windowsPowerShell: Shell = {
  ...powerShell,
  name: 'Windows PowerShell',
  unquotable: /"|\\$/,
  quote: (word) => powerShell.quote(word === '' ? '""' : forWindowsProgram(word)),
};

const cmd: Shell = {
  name: 'the Command Prompt',
  bare: /^[\w./:+-]+$/,
  unquotable: /["%!\p{Cc}\p{Bidi_Control}\u2028\u2029]|\\$/u,
  quote: (word) => `"${forWindowsProgram(word)}"`,
};

/** Nushell, csh and xonsh agree on single quotes, but not on what can stand inside them. */
const other: Shell = {
  name: 'this shell',
  bare: /^[\w./-]+$/,
  unquotable: /['\\!$\p{Cc}\p{Bidi_Control}\u2028\u2029]/u,
  quote: (word) => `'${word}'`,
};

export const shells = { posix, fish, powerShell, windowsPowerShell, cmd, other };

/** The shell that this program is. With none, as where there is no terminal, it is POSIX. */
export function shellOf(program: string): Shell {
  const name = program.toLowerCase().replace(/^.*[\\/]|\.exe$/g, '');
  if (/^((ba|da|z|m?k|a)?sh|wsl|)$/.test(name)) return posix;
  if (name.startsWith('pwsh')) return powerShell;
  return new Map(Object.entries({ powershell: windowsPowerShell, cmd, fish })).get(name) ?? other;
}
