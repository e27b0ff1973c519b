import { InputError } from '../common/input-error';
import { quoted } from '../common/words';
import { BARE, COMMA, COMMA_OR_THOUSANDS, GROUPED, PERCENT, POINT, POINT_OR_THOUSANDS } from './cells/cell';
import { spell } from './cells/number';
import type { ReadingFinding } from './findings';
import { decimalFixes, type Decimal } from './format';
import type { Layout } from './layout/types';
import type { Column, Table } from './table';

function is(wanted: number): (form: number) => boolean {
  return (form) => (form & ~(PERCENT | GROUPED)) === wanted;
}

/** The decimal mark of most of the column's cells that have only one reading, such as 1.5 or 12,25. */
function ownMark(column: Column): Decimal | undefined {
  const [points, commas] = [column.count(is(POINT)), column.count(is(COMMA))];
  return points + commas === 0 ? undefined : commas > points ? ',' : '.';
}

/** The decimal mark of the numeric columns that show one, if they agree. */
function sharedMark(columns: readonly Column[]): Decimal | undefined {
  const marks = new Set(columns.filter(({ kind }) => kind === 'number' || kind === 'id').map(ownMark));
  marks.delete(undefined);
  return marks.size === 1 ? [...marks][0] : undefined;
}

/** Each column's decimal mark: from the setting, else its own cells, else its neighbours, else the delimiter. */
function decimalMarks(columns: readonly Column[], { decimal: set, splitter }: Layout): Decimal[] {
  const usual = sharedMark(columns) ?? (splitter.delimiter === ';' ? ',' : '.');
  return columns.map((column) => set ?? ownMark(column) ?? usual);
}

/** Reads with the marks that `earlier` columns suggest, and again if the later rows overturn one. */
export async function withDecimalMarks<T extends Table>(
  earlier: readonly Column[],
  layout: Layout,
  read: (marks: Decimal[]) => Promise<T>,
): Promise<T> {
  const guessed = decimalMarks(earlier, layout);
  const table = await read(guessed);
  const marks = decimalMarks(table.columns, layout);
  const stands = (mark: Decimal, j: number): boolean =>
    mark === guessed[j] || table.columns[j].count((form) => form > BARE) === 0;
  return marks.every(stands) ? table : read(marks);
}

/**
 * Says where a used column holds cells such as 1,234 that nothing in the file settles: in a note where one
 * reading is much the likelier, and otherwise in an error.
 */
export function decimalNotes(used: readonly Column[], all: readonly Column[], layout: Layout): ReadingFinding[] {
  const { format, splitter } = layout;
  if (layout.decimal !== undefined) return [];
  const shared = sharedMark(all);
  const { delimiter } = splitter;
  const notes = used.flatMap((column): ReadingFinding[] => {
    const own = ownMark(column);
    const [decimal, thousands] =
      column.reader.decimal === '.'
        ? [POINT_OR_THOUSANDS, COMMA_OR_THOUSANDS]
        : [COMMA_OR_THOUSANDS, POINT_OR_THOUSANDS];
    const asThousands = column.example(is(thousands));
    const cell = asThousands ?? column.example(is(decimal));
    if (!cell || column.count((form) => (form & GROUPED) > 0) > 0) return [];
    // 987 beside 1.234 suggests that the point groups thousands, as a decimal column would have 987.000.
    const mixed = column.count(is(BARE)) > 0;
    if (!asThousands && (own || shared || (delimiter === ',' && !mixed))) return [];

    const { point = NaN, comma = NaN } = spell(cell.text) ?? {};
    const [read, other] = column.reader.decimal === '.' ? [point, comma] : [comma, point];
    const where = `${quoted(cell.text)} in column ${quoted(column.name)} on line ${cell.line}`;
    const likely = delimiter === ',' || (!asThousands && (delimiter === ';' || !mixed));
    if (!own && !shared && !likely) {
      throw new InputError(
        `The file is ambiguous: ${where} could be ${read} or ${other}, as its mark may be decimal or group thousands.`,
        {
          key: 'format',
          line: cell.line,
          character: cell.character,
          column: column.name,
          cell: cell.text,
          fixes: decimalFixes(format),
          keyAdvice: 'Set format.decimal to "." or ",".',
        },
      );
    }
    const sure = !own && (shared !== undefined || (!asThousands && delimiter !== ';' && !mixed));
    const place = { column: column.name, line: cell.line };
    return [{ code: 'guessed-decimal', cell: cell.text, place, read, other, format, harmless: sure }];
  });
  return [...notes.filter(({ harmless }) => !harmless), ...notes].slice(0, 1);
}
