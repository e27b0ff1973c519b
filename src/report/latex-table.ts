import { breakableLatex, escapeLatex, latexWidth, WIDEST_WORD } from './latex-escape';
import { nameColumns, splitToWidth, type PrintedTable } from './tables';

/** Widths are in ems of the table's small type. The standard classes have lines of at least this many. */
const PAGE_WIDTH = 36;
const COLUMN_GAP = 1.3;
/** The columns that name the rows may take this much of the page between them. */
const NAMES_WIDTH = 18;
const WIDEST_TEXT = 14;
/** A tabular cannot break across pages. */
const LINES_PER_TABULAR = 36;

/** Numbers keep their width. Names and headings wrap where they would take too much. */
function columnWidths(table: PrintedTable): number[] {
  const names = nameColumns(table);
  return table.head.map((heading, column) => {
    const widest = table.rows.reduce((most, row) => Math.max(most, latexWidth(row[column])), 0);
    const share = names.includes(column) ? NAMES_WIDTH / names.length : WIDEST_TEXT;
    const cells = table.numeric[column] ? widest : Math.min(widest, Math.max(share, WIDEST_WORD));
    return Math.max(cells, Math.min(latexWidth(heading), WIDEST_WORD));
  });
}

function partLatex(part: PrintedTable): string {
  const { title, head, rows, numeric } = part;
  const widths = columnWidths(part);
  const cellLatex = (cell: string, column: number): string => {
    if (latexWidth(cell) <= widths[column]) return escapeLatex(cell);
    const alignment = numeric[column] ? 'raggedleft' : 'raggedright';
    return `\\parbox[t]{${widths[column].toFixed(1)}em}{\\${alignment} ${breakableLatex(cell)}\\strut}`;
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
