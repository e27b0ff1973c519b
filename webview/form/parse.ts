import type { Json } from '../../src/common/note';

/** A number; `null` for a blank; or the text itself, if it is not a number or could be two. */
export function parseNumber(typed: string, integer = false): Json {
  const text = typed.trim().replaceAll('−', '-');
  if (text === '') return null;
  const grouped = /^[+-]?[1-9]\d{0,2}(,\d{3})+$/.test(text);
  // "1,250" is 1.25 in half of the world.
  if (grouped && !integer) return typed;
  const plain = grouped ? text.replaceAll(',', '') : text.replace(',', '.');
  const value = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : NaN;
  return Number.isFinite(value) ? value : typed;
}

/** The cells of a block from a spreadsheet, a CSV file, or numbers set apart by spaces. */
export function parseBlock(pasted: string): Json[][] {
  const text = pasted.replace(/[\r\n]+$/, '');
  const commasSeparate = text.includes('.') || /,\s|,[^\s;]*,/.test(text);
  const separator = text.includes('\t') ? '\t' : commasSeparate && !text.includes(';') ? /[\s,]+/ : /[\s;]+/;
  return text
    .split(/\r\n|\r|\n/)
    .map((line) => (separator === '\t' ? line : line.trim()).split(separator).map((cell) => parseNumber(cell)));
}

/** "2-40, 45" as ranges; `null` for a blank; or the text itself, if it is anything else. */
export function parseRanges(typed: string): Json {
  const matches = parseList(typed).map((part) => /^(\d+)(?:\s*[-–:]\s*(\d+))?$/.exec(part));
  const ranges = matches.flatMap((match) => (match ? [[Number(match[1]), Number(match[2] ?? match[1])]] : []));
  if (ranges.length < matches.length) return typed;
  return ranges.length > 0 ? ranges : null;
}

/** Items set apart by commas. One in double quotes may hold a comma. */
export function parseList(typed: string): string[] {
  const items = [...typed.matchAll(/\s*(?:"([^"]*)"|([^,]+))/g)].map(([, inQuotes, bare]) => inQuotes ?? bare.trim());
  return items.filter((item) => item !== '');
}

export function listText(items: readonly string[]): string {
  return items.map((item) => (item.includes(',') ? `"${item}"` : item)).join(', ');
}
