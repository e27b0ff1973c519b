/** Whether a key counts: each key that it depends on must have one of the values listed. */
export function applies(
  { when = {} }: { when?: Record<string, string[]> },
  valueOf: (key: string) => unknown,
): boolean {
  return Object.entries(when).every(([name, values]) => values.includes(valueOf(name) as string));
}

/** The command-line flag of a key: `pValue` is `--p-value`. */
export function flagName(key: string): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}
