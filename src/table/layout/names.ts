import { InputError } from '../../common/input-error';
import { plural } from '../../common/words';
import { isUnit } from '../cells/words';
import { formatFix, type Format } from '../format';
import { Splitter, type WrittenCell, type TextRecord } from '../text/records';
import { HeadRecord } from './head';
import { isUnitsRow, lacksCorner } from './header';
import type { Shape } from './shape';

/**
 * A line split as a hidden header, which the delimiter alone does not reveal: one behind a comment sign, as NumPy
 * and gnuplot write it, or one whose names hold single spaces above cells that are parted by blanks.
 */
function uncommented({ line, text }: TextRecord, splitter: Splitter, width: number): HeadRecord | undefined {
  const bare = text.replace(/^\s*(#+|%|\/\/)/, (sign) => ' '.repeat(sign.length));
  const splitters = splitter.delimiter === 'space' ? [splitter, new Splitter('aligned')] : [splitter];
  return splitters
    .map((each) => new HeadRecord({ line, text, fields: each.split(bare) }))
    .find((row) => row.width === width && row.count('text') > 0);
}

/** The hidden header among the filled lines above the data: the last, or the one before it if the last has units. */
export function hiddenNames(above: readonly HeadRecord[], splitter: Splitter, width: number): HeadRecord | undefined {
  const [upper, lower] = [above.at(-2), above.at(-1)].map((row) => row && uncommented(row.record, splitter, width));
  const isNames = (row: HeadRecord | undefined): row is HeadRecord => row?.count('text') === width;
  if (isNames(upper) && lower && isUnitsRow(lower) && unitsIn(lower) > unitsIn(upper)) return upper;
  return isNames(lower) ? lower : undefined;
}

const unitsIn = ({ texts }: HeadRecord): number => texts.filter(isUnit).length;

/** The header's cells over their columns. R and pandas leave out the cell above the row names. */
export function alignHeader(header: HeadRecord, shape: Shape, format: Format): WrittenCell[] {
  const { fields, line } = header.record;
  if (lacksCorner(header, shape)) return [{ raw: '', start: 0 }, ...fields];
  if (header.width >= shape.filledWidth) return fields;
  const overhang = shape.rows.filter((row) => row.filledWidth > header.width);
  const below = overhang[0].record.line;
  throw new InputError(
    `Line ${below} has ${plural(overhang[0].filledWidth, 'cell')}, but the header on line ${line} has ` +
      `${plural(header.width, 'name')}. Numbers or text that hold the delimiter need quotes.`,
    {
      key: 'format',
      line: below,
      fixes: [formatFix('Read without a header', format, { header: false })],
      keyAdvice: `If line ${line} is no header, set format.header to false.`,
    },
  );
}

/** A distinct name for each column: a blank header gives its position, and equal ones are numbered. */
export function distinctNames(headers: readonly string[]): string[] {
  const uses = new Map<string, number>();
  for (const header of headers) uses.set(header, (uses.get(header) ?? 0) + 1);
  const taken = new Set(headers);
  const numbers = new Map<string, number>();
  return headers.map((header, j) => {
    if (header !== '' && uses.get(header) === 1) return header;
    const stem = header || `column ${j + 1}`;
    let name = stem;
    while (taken.has(name)) {
      numbers.set(stem, (numbers.get(stem) ?? 0) + 1);
      name = `${stem} (${numbers.get(stem)})`;
    }
    taken.add(name);
    return name;
  });
}
