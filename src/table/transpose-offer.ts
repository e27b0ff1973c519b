import type { Note } from '../common/note';
import { quoted } from '../common/words';
import { isMissingCode } from './cells/cell';
import { spell } from './cells/number';
import { formatFix } from './format';
import type { Layout } from './layout/types';
import type { Table } from './table';

/** What people write above a column of the names of variables. */
const VARIABLE_HEADING =
  /^(genes?|probes?(et)?|id_ref|transcripts?|proteins?|metabolites?|analytes?|features?|variables?|parameters?|traits?|measure(ment)?s?|metrics?|otu|asv|taxon)([ ._]?(id|name|symbol))?$/i;
const LEAST_OBSERVATIONS = 6;

/** A row of a few labels that repeat, over columns of numbers: the groups of a table that lies on its side. */
function isRowOfLabels(cells: string[]): boolean {
  const labels = new Set(cells);
  const isLabel = (text: string): boolean => !spell(text) && !isMissingCode(text);
  return labels.size > 1 && labels.size <= cells.length / 3 && [...labels].every(isLabel);
}

/** Whether the rows differ in size far more than the cells within each do, as variables in different units would. */
function rowsDifferInScale(rows: string[][]): boolean {
  const ranges = rows
    .map((cells) => cells.map((text) => Math.abs(Number(text.replace(',', '.')))).filter((value) => value > 0))
    .filter((values) => values.length >= LEAST_OBSERVATIONS)
    .map((values) => values.sort((a, b) => a - b))
    .map((values) => [values[values.length >> 2], values[(3 * values.length) >> 2]]);
  return ranges.some(([low]) => ranges.some(([, high]) => low > 3 * high));
}

/**
 * Offers `format.transpose` if the table may hold its variables in rows. `signs` is false where that rests on its
 * shape alone, which is worth saying only once the test has failed.
 */
export function transposeOffer(
  table: Table,
  layout: Layout,
  underHeader: string[][],
): { note: Note; signs: boolean } | undefined {
  const { columns, rows, preview } = table;
  const { format, headers, numericColumns, textual } = layout;
  if (format.transpose !== undefined || !textual[0] || columns[0].kind !== 'text' || columns[0].labels)
    return undefined;
  if (numericColumns < LEAST_OBSERVATIONS) return undefined;
  const valuesOf = (cells: string[]): string[] => cells.filter((_, j) => !textual[j]).slice(0, 200);
  const wide = numericColumns > rows;
  const groups = [layout.mainHeaders ?? headers, ...underHeader, ...preview.map(({ cells }) => cells)].find((cells) =>
    isRowOfLabels(valuesOf(cells)),
  );
  const named = VARIABLE_HEADING.test(headers[0]);
  const labelled = groups !== undefined && (wide || named);
  if (!labelled && !named && !wide) return undefined;

  const examples = preview.slice(0, 2).map(({ cells }) => quoted(cells[0]));
  const signs = labelled || named || rowsDifferInScale(preview.map(({ cells }) => valuesOf(cells)));
  const text =
    `The table may have its variables in rows (${examples.join(', ')}), and an observation in each column. ` +
    'Set format.transpose to true to read it so.';
  const fixes = [formatFix('Read the rows as variables', format, { transpose: true })];
  return {
    note: { kind: labelled || (wide && signs) ? 'warning' : 'info', code: 'variables-in-rows', text, fixes },
    signs,
  };
}
