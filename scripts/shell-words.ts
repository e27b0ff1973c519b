/** Splits a line as a POSIX shell would, and throws on anything that a shell would expand or run. */
export function shellWords(line: string): string[] {
  return (line.match(/(?:'[^']*'|"[^"]*"|\\.|[^\s'"\\])+/g) ?? []).map((word) =>
    word.replace(
      /'([^']*)'|"([^"$`\\]*)"|\\(.)|[^\w./:,=+-]/g,
      (match, single?: string, double?: string, escaped?: string) => {
        const text = single ?? double ?? escaped;
        if (text === undefined) throw new Error(`A shell would act on ${match} in ${word}`);
        return text;
      },
    ),
  );
}
