import Papa from 'papaparse';
import type { Json } from '../../src/common/note';

/** A number; `null` for a blank; or the text itself, if it is not a number or could be two. */
export function parseNumber(typed: string, integer = false): Json {
  const text = typed.trim().replaceAll('−', '-');
  if (text === '') return null;
  const grouped = /^[+-]?[1-9]\d{0,2}(,\d{3})+$/.test(text);
  // "1,250" is 1250 with a thousands separator, and 1.25 with a decimal comma.
  if (grouped && !integer) return typed;
  const plain = grouped ? text.replaceAll(',', '') : text.replace(',', '.');
  const value = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : NaN;
  return Number.isFinite(value) ? value : typed;
}

/** A share, which may be typed as a percentage. */
export function parseShare(typed: string): Json {
  const percentage = /^(.*)%\s*$/.exec(typed);
  if (!percentage) return parseNumber(typed);
  const value = parseNumber(percentage[1]);
  return typeof value === 'number' ? Number((value / 100).toPrecision(15)) : typed;
}

/** What separates the cells of a block. A lone comma between digits is a decimal mark, unless the block has points. */
function delimiterOf(block: string): string {
  const marked = ['\t', ';'].find((mark) => block.includes(mark));
  if (marked) return marked;
  const commasSeparate = block.includes(',') && /\.|,\s|",|,"|,[^\s,]*,/.test(block);
  return commasSeparate ? ',' : ' ';
}

/** The cells of a block from a spreadsheet, a CSV file, or numbers set apart by spaces. */
export function parseBlock(pasted: string): Json[][] {
  const block = pasted.replace(/[\r\n]+$/, '');
  const delimiter = delimiterOf(block);
  const text = delimiter === ' ' ? block.replace(/^ +| +$/gm, '').replace(/ +/g, ' ') : block;
  return Papa.parse<string[]>(text, { delimiter }).data.map((row) => row.map((cell) => parseNumber(cell)));
}

/** "2-40, 45" as ranges; `null` for a blank; or the text itself, if it is anything else. With `singles`, 45 stays a number. */
export function parseRanges(typed: string, singles = false): Json {
  const matches = parseList(typed).map((part) => /^(\d+)(?:\s*[-–:]\s*(\d+))?$/.exec(part));
  const ranges = matches.flatMap((match) => (match ? [[Number(match[1]), Number(match[2] ?? match[1])]] : []));
  if (ranges.length < matches.length) return typed;
  if (ranges.length === 0) return null;
  return ranges.map(([first, last]) => (singles && first === last ? first : [first, last]));
}

/** Items set apart by commas. One in double quotes may hold a comma. */
export function parseList(typed: string): string[] {
  const items = [...typed.matchAll(/\s*(?:"([^"]*)"|([^,]+))/g)].map(([, inQuotes, bare]) => inQuotes ?? bare.trim());
  return items.filter((item) => item !== '');
}

export function listText(items: readonly string[]): string {
  return items.map((item) => (item.includes(',') ? `"${item}"` : item)).join(', ');
}

/** Labels from least to greatest if all are numbers, and otherwise as they came. */
export function sortedIfNumbers(labels: readonly string[]): string[] {
  const valueOf = (label: string): number => Number(parseNumber(label) ?? NaN);
  return labels.some((label) => Number.isNaN(valueOf(label)))
    ? [...labels]
    : labels.toSorted((a, b) => valueOf(a) - valueOf(b));
}

function sizeOf(rows: readonly Json[][]): [rows: number, columns: number] {
  return [rows.length, Math.max(...rows.map((row) => row.length))];
}

/** A grid with a block pasted at a cell, or why it does not fit. A block of the grid's own size fills it. */
export function pasteBlock(grid: Json[][], pasted: Json[][], row: number, column: number): Json[][] | string {
  const [rows, columns] = sizeOf(grid);
  const block = columns === 1 && pasted.length === 1 ? pasted[0].map((cell) => [cell]) : pasted;
  const [height, width] = sizeOf(block);
  const [top, left] = height === rows && width === columns ? [0, 0] : [row, column];
  if (top + height > rows || left + width > columns) {
    return `The pasted block of ${height} × ${width} cells does not fit here: the grid has ${rows} × ${columns}.`;
  }
  return grid.map((cells, i) =>
    cells.map((cell, j) => (block[i - top]?.[j - left] === undefined ? cell : block[i - top][j - left])),
  );
}
