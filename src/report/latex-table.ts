import { breakableLatex, escapeLatex, latexWidth } from './latex-escape';
import { splitToWidth, type PrintedTable } from './tables';

/** Widths are in ems of the table's small type. The standard classes have lines of at least this many. */
const PAGE_WIDTH = 36;
const COLUMN_GAP = 1.3;
/** A column of text is never squeezed below this, and a heading wraps beyond it. */
const NARROWEST_TEXT = 6.5;
/** What the text may take in a table that must be split in any case. */
const TEXT_WHEN_SPLIT = 14;
/** A tabular cannot break across pages. */
const LINES_PER_TABULAR = 36;

const total = (widths: number[]): number => widths.reduce((sum, width) => sum + width, 0);

/** Numbers keep their width. The columns of text share what is left of the page, and wrap in it. */
function columnWidths({ head, rows, numeric }: PrintedTable): number[] {
  const natural = head.map((heading, column) =>
    rows.reduce((most, row) => Math.max(most, latexWidth(row[column])), Math.min(latexWidth(heading), NARROWEST_TEXT)),
  );
  const texts = natural.filter((_, column) => !numeric[column]).sort((a, b) => a - b);
  const left = PAGE_WIDTH - head.length * COLUMN_GAP - total(natural) + total(texts);
  const room = left >= total(texts.map((width) => Math.min(width, NARROWEST_TEXT))) ? left : TEXT_WHEN_SPLIT;
  // The narrow columns take what they need, and the wide ones have equal shares of the rest.
  const share = Math.max(
    NARROWEST_TEXT,
    ...texts.map((_, at) => (room - total(texts.slice(0, at))) / (texts.length - at)),
  );
  return natural.map((width, column) => (numeric[column] ? width : Math.min(width, Math.floor(10 * share) / 10)));
}

function partLatex(part: PrintedTable): string {
  const { title, head, rows, numeric } = part;
  const widths = columnWidths(part);
  const cellLatex = (cell: string, column: number): string => {
    if (latexWidth(cell) <= widths[column]) return escapeLatex(cell);
    const alignment = numeric[column] ? 'raggedleft' : 'raggedright';
    return `\\parbox[t]{${widths[column].toFixed(1)}em}{\\${alignment} ${breakableLatex(cell, widths[column])}\\strut}`;
  };
  const line = (cells: string[]): string => `${cells.map(cellLatex).join(' & ')} \\\\`;
  const linesIn = (cells: string[]): number =>
    Math.max(1, ...cells.map((cell, column) => Math.ceil(latexWidth(cell) / (widths[column] || 1))));

  const pages: string[][][] = [];
  let used = Infinity;
  for (const row of rows) {
    used += linesIn(row);
    if (used > LINES_PER_TABULAR) {
      pages.push([]);
      used = linesIn(head) + linesIn(row);
    }
    pages[pages.length - 1].push(row);
  }
  const tabulars = pages.map((page) =>
    [
      `\\noindent{\\small\\begin{tabular}{${numeric.map((right) => (right ? 'r' : 'l')).join('')}}`,
      '\\hline',
      line(head),
      '\\hline',
      ...page.map(line),
      '\\hline',
      '\\end{tabular}}',
    ].join('\n'),
  );
  return `\\subsubsection*{${breakableLatex(title)}}\n${tabulars.join('\n\n')}\n\\medskip`;
}

/** A table as tabulars that each fit a page, in width and in height. They need no package. */
export function tableLatex(table: PrintedTable): string {
  const widths = columnWidths(table).map((width) => width + COLUMN_GAP);
  return splitToWidth(table, widths, PAGE_WIDTH).map(partLatex).join('\n\n');
}
