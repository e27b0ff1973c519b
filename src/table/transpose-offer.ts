import type { ReadingFinding } from './findings';
import { InputError } from '../common/input-error';
import { quoted } from '../common/words';
import { formatFix } from './format';
import { isMissingCode } from './cells/cell';
import { spell } from './cells/number';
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

export interface TransposeOffer {
  finding: ReadingFinding & { code: 'variables-in-rows' };
  /** False where the offer rests on the table's shape alone, which is worth saying only once the test has failed. */
  signs: boolean;
}

/** Offers `format.transpose` if the table may hold its variables in rows. */
export function transposeOffer(table: Table, layout: Layout, underHeader: string[][]): TransposeOffer | undefined {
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

  const examples = preview.slice(0, 2).map(({ cells }) => cells[0]);
  const signs = labelled || named || rowsDifferInScale(preview.map(({ cells }) => valuesOf(cells)));
  return { finding: { code: 'variables-in-rows', examples, format, harmless: !labelled && !(wide && signs) }, signs };
}

/** The same error, with the offer as a possible cause. Without signs, it explains only a fault of the whole table. */
export function withTransposeOffer(error: InputError, { finding, signs }: TransposeOffer): InputError {
  const { phrases, place } = error;
  if (!signs && place.line !== undefined) return error;
  const cause = ` The table may have its variables in rows (${finding.examples.map(quoted).join(', ')}), and an observation in each column.`;
  return new InputError([...phrases, cause], {
    ...place,
    fixes: [formatFix('Read the rows as variables', finding.format, { transpose: true }), ...(place.fixes ?? [])],
    keyAdvice: [place.keyAdvice, 'Set format.transpose to true to read it so.'].filter(Boolean).join(' '),
  });
}
