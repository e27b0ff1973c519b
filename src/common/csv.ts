import Papa from 'papaparse';

/** Papa Parse's own pattern misses a formula that holds a line break, or that follows spaces. */
const FORMULA = /^(\s*[=+\-@]|[\t\r])/;

/**
 * Rows as lines of CSV, each with its line break. A text that a spreadsheet would run gets an apostrophe in front,
 * so pass numbers as numbers: as text, a negative one would get it too.
 */
export function csvLines(rows: (string | number | null)[][]): string {
  return rows.length === 0 ? '' : `${Papa.unparse(rows, { escapeFormulae: FORMULA, newline: '\n' })}\n`;
}
