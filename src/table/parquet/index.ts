import { withRandomAccess, type ByteSource } from '../source';
import { textOf } from '../text/records';
import type { TypedColumn, TypedFile } from '../typed/types';
import { ColumnCursor, openCursors, stretchesOf, type OpenParquet } from './cursor';
import { PARQUET, readFooter } from './footer';

/** The row groups whose dictionaries are searched for categories. */
const SEARCHED_GROUPS = 64;

/** pandas writes categories of text in their order, as the dictionary of each row group. Numbers come in any order. */
function levelsOf(open: OpenParquet, j: number): string[] {
  const { groups, fields } = open.file;
  const filled = groups.filter(({ rows }) => rows > 0).slice(0, SEARCHED_GROUPS);
  const levels = [...new Set(filled.flatMap(({ chunks }) => [...new ColumnCursor(open, j, chunks[j]).dictionary()]))];
  if (fields[j].isNumber) levels.sort((a, b) => Number(a) - Number(b));
  return [...new Set(levels.map((level) => textOf(String(level))))].filter(Boolean);
}

export async function openParquet(source: ByteSource): Promise<TypedFile> {
  const file = await readFooter(source);
  const { fields, rows, notes } = file;
  const columns = await withRandomAccess(source, (read) => {
    const open = openCursors(file, read);
    return fields.map(({ pandas, ...column }, j): TypedColumn => {
      if (!pandas.isCategory) return column;
      return {
        ...column,
        isNumber: false,
        declared: { levels: levelsOf(open, j), ...(pandas.ordered && { ordered: true }) },
      };
    });
  });
  return {
    source,
    kind: PARQUET,
    origin: { container: 'parquet' },
    encoding: 'utf-8',
    columns,
    rows,
    notes,
    visit: (wanted, first, end, take) =>
      withRandomAccess(source, (read) => {
        for (const stretch of stretchesOf(openCursors(file, read), wanted, first, end)) take(stretch);
      }),
  };
}
