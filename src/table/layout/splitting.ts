import { spell } from '../cells/number';
import { delimiterOf, isBlanks, type Format } from '../format';
import { Splitter, unwrapped } from '../text/records';
import { detectDelimiter } from './delimiter';

/** How the lines of a file are split into cells. */
export interface Splitting {
  splitter: Splitter;
  /** The delimiter may be a mark inside numbers. */
  doubtful: boolean;
  /** The first line, such as "sep=;", names the delimiter. */
  declared: boolean;
}

/** The delimiter inside lines that are each one quoted cell, if the file has rows of numbers so wrapped. */
function wrappedDelimiter(lines: readonly string[], format: Format, setting?: string): string | undefined {
  const rows = lines
    .flatMap((line) => unwrapped(line) ?? [])
    .filter((inner) => /\d/.test(inner) && !spell(inner.trim()));
  if (rows.length === 0) return undefined;
  const opened = lines.map((line) => unwrapped(line) ?? line);
  const delimiter = setting ?? detectDelimiter(opened, format).delimiter;
  if (isBlanks(delimiter)) return undefined;
  const splitter = new Splitter(delimiter);
  const widths = opened.filter((line) => /\d/.test(line)).map((line) => splitter.split(line).length);
  const usual = widths.sort((a, b) => a - b)[widths.length >> 1];
  const isRow = (inner: string): boolean => {
    const cells = splitter.split(inner);
    return cells.length === usual && cells.some(({ raw }) => spell(raw.replaceAll('"', '').trim()));
  };
  // A quoted title or footer can have that many commas by chance.
  const count = rows.filter(isRow).length;
  return usual > 1 && count > Math.min(2, rows.length / 2) && count > 1 ? delimiter : undefined;
}

function standBetweenBars(lines: readonly string[]): boolean {
  const rows = lines.map((line) => line.trim()).filter((line) => line.includes('|'));
  return (
    rows.length > 0 && rows[0].startsWith('|') && rows.filter((line) => line.startsWith('|')).length > 0.9 * rows.length
  );
}

/** `known` is the delimiter of text that was written out from another kind of file. */
export function chooseSplitting(lines: readonly string[], format: Format, name: string, known?: string): Splitting {
  if (known !== undefined) return { splitter: new Splitter(known), doubtful: false, declared: false };
  const named = /^"?sep=(.)"?[\s,;]*$/i.exec(lines[0])?.[1];
  const declared = named !== undefined;
  const given = format.delimiter ?? named;
  const setting = given === undefined ? undefined : delimiterOf(given);
  const inner = wrappedDelimiter(lines, format, setting);
  if (inner !== undefined) return { splitter: new Splitter(inner, 'quotes'), doubtful: false, declared };
  const { delimiter, doubtful } =
    setting === undefined
      ? detectDelimiter(lines, format, /\.[ct]sv(\.\w+)?$/i.test(name))
      : { delimiter: setting, doubtful: false };
  return {
    splitter: new Splitter(delimiter, delimiter === '|' && standBetweenBars(lines) ? 'bars' : undefined),
    doubtful,
    declared,
  };
}
