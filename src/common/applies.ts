/** Whether a key counts: each key that it depends on must have one of the values listed. */
export function applies(
  { when = {} }: { when?: Record<string, string[]> },
  valueOf: (key: string) => unknown,
): boolean {
  return Object.entries(when).every(([name, values]) => values.includes(valueOf(name) as string));
}
