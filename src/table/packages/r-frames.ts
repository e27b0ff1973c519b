import { DAY_SECONDS } from '../date-text';
import { fileError } from '../refusals';
import { leftOutNotes } from '../typed/values';
import { check } from './bytes';
import { entriesOf, readRObject, type RObject } from './r-objects';
import type { PackageReader, ReaderContext, StoredTable, TimeScale, Variable } from './stored';

/** The data frames among the objects of an .rds or .RData file. */

/** What is charged to the limit on unpacking for each name, level and column, since a compact vector can claim any number. */
const ITEM_BYTES = 64;

class FrameReader {
  private items = 0;

  constructor(
    private readonly context: ReaderContext,
    private readonly littleEndian: boolean,
    private readonly encoding: string,
  ) {}

  /** An object, and the elements of a list that is no data frame, such as the one that `split` gives. */
  candidates(name: string, object: RObject): [string, RObject][] {
    if (object.type !== 'list' || object.attributes.has('class')) return [[name, object]];
    const names = this.texts(object.attributes.get('names'));
    return object.items.map((item, i) => [[name, names[i] || i + 1].filter(Boolean).join('$'), item]);
  }

  isFrame(object: RObject): boolean {
    return object.type === 'list' && this.texts(object.attributes.get('class')).includes('data.frame');
  }

  isMatrix({ type, attributes }: RObject): boolean {
    return (type === 'double' || type === 'integer') && attributes.get('dim')?.length === 2;
  }

  table(name: string, object: RObject): StoredTable {
    const { attributes } = object;
    const isFrame = this.isFrame(object);
    const names = this.texts(attributes.get('names'));
    const columns = isFrame
      ? object.items.map((item, j): [string, RObject] => [names[j] ?? '', item])
      : [['', object] as const];
    const rowNames = isFrame ? attributes.get('row.names') : attributes.get('dimnames')?.items.at(0);
    const rows = isFrame ? rowCount(rowNames) : Number(this.values(attributes.get('dim'))[0]);
    check(Number.isSafeInteger(rows) && rows >= 0);

    const hasNames = rowNames?.type === 'character' && rowNames.length === rows;
    const index = hasNames ? [{ name: '', isNumber: false, read: rowNames.read, isIndex: true }] : [];
    const [nested, binary]: string[][] = [[], []];
    const variables = columns.flatMap(([columnName, column]) => {
      const found = this.variables(columnName, column, rows);
      if (found.length === 0) (column.type === 'other' ? binary : nested).push(columnName);
      return found;
    });
    const rowBytes = 8 * variables.length;
    return {
      name,
      rows,
      variables: [...index, ...variables],
      rowBytes,
      encoding: this.encoding,
      notes: leftOutNotes(nested, binary),
    };
  }

  /** A column gives one variable, or one for each column of a matrix, or none if it is no plain vector. */
  private variables(name: string, column: RObject, rows: number): Variable[] {
    if (!['logical', 'integer', 'double', 'character'].includes(column.type)) return [];
    const whole = this.variable(name, column);
    const dimensions = column.attributes.get('dim')?.length ?? 1;
    if (dimensions > 2) return [];
    const width = dimensions === 2 && rows > 0 ? column.length / rows : 1;
    check(Number.isInteger(width) && column.length === width * rows);
    if (width === 1 && name !== '') return [whole];
    this.charge(width);
    const names = this.texts(column.attributes.get('dimnames')?.items.at(1));
    return Array.from({ length: width }, (_, j) => ({
      ...whole,
      name: name === '' ? (names[j] ?? '') : `${name}.${names[j] ?? j + 1}`,
      read: (first, end) => whole.read(j * rows + first, j * rows + end),
    }));
  }

  private variable(name: string, column: RObject): Variable {
    const { type, attributes, read, view } = column;
    const classes = this.texts(attributes.get('class'));
    const label = attributes.get('label');
    const description = label?.length === 1 ? this.texts(label)[0] : undefined;
    const plain = { name, description, isNumber: type !== 'character', read };
    if (type === 'logical') {
      const text = (value: number | string): string => (Number.isNaN(value) ? '' : value ? 'TRUE' : 'FALSE');
      return { ...plain, isNumber: false, read: (first, end) => [...read(first, end)].map(text) };
    }
    if (classes.includes('factor') && type === 'integer') {
      const labels = new Map(this.texts(attributes.get('levels')).map((level, i) => [i + 1, level]));
      return { ...plain, labels, isFactor: true, ordered: classes.includes('ordered') };
    }
    if (classes.includes('integer64') && view) return { ...plain, ...this.wideIntegers(view) };

    // The package haven keeps what SPSS and Stata declare in these attributes.
    const codes = attributes.get('labels');
    const labelNames = this.texts(codes?.attributes.get('names'));
    const labels = new Map(this.values(codes).map((code, i) => [code, labelNames[i] ?? '']));
    const [low, high] = this.values(attributes.get('na_range')).map(Number);
    const missing: Variable['missing'] = {
      values: this.values(attributes.get('na_values')),
      range: low <= high ? [low, high] : undefined,
    };
    return { ...plain, labels, missing, time: plain.isNumber ? this.timeScale(classes, attributes) : undefined };
  }

  private timeScale(classes: string[], attributes: RObject['attributes']): TimeScale | undefined {
    if (classes.includes('Date')) return { kind: 'moment', epoch: 0, unitSeconds: DAY_SECONDS };
    if (classes.includes('POSIXct'))
      return { kind: 'moment', epoch: 0, unitSeconds: 1, zone: this.texts(attributes.get('tzone'))[0] };
    if (classes.includes('hms') || classes.includes('ITime')) return { kind: 'clock' };
    return classes.includes('difftime') && this.texts(attributes.get('units'))[0] === 'secs'
      ? { kind: 'duration' }
      : undefined;
  }

  /** The package bit64 keeps integers in the bytes of doubles. Those that a double would round are ids, and become text. */
  private wideIntegers(view: DataView): Pick<Variable, 'isNumber' | 'read'> {
    const textAt = (i: number): string => {
      const value = view.getBigInt64(8 * i, this.littleEndian);
      return value === -(2n ** 63n) ? '' : String(value);
    };
    const texts = (first: number, end: number): string[] =>
      Array.from({ length: end - first }, (_, i) => textAt(first + i));
    for (let i = 0; i < view.byteLength / 8; i++) {
      if (!Number.isSafeInteger(Number(textAt(i)))) return { isNumber: false, read: texts };
    }
    return { isNumber: true, read: (first, end) => Float64Array.from(texts(first, end), parseFloat) };
  }

  private values(vector: RObject | undefined): (number | string)[] {
    this.charge(vector?.length ?? 0);
    return vector ? [...vector.read(0, vector.length)] : [];
  }

  private texts(vector: RObject | undefined): string[] {
    return this.values(vector).map(String);
  }

  private charge(items: number): void {
    this.context.allow(ITEM_BYTES * (this.items += items));
  }
}

/** Rows without names are stored as NA and their count, which may be negative. */
function rowCount(rowNames: RObject | undefined): number {
  if (rowNames?.type !== 'integer' || rowNames.length !== 2) return rowNames?.length ?? 0;
  const [first, count] = rowNames.read(0, 2) as Float64Array;
  return Number.isNaN(first) ? Math.abs(count) : 2;
}

export const readRFrames: PackageReader = async (bytes, context) => {
  const { object, littleEndian, encoding } = await readRObject(bytes, context);
  const reader = new FrameReader(context, littleEndian, encoding);
  const isWorkspace = bytes.toString('latin1', 0, 2) === 'RD';
  const objects: [string, RObject][] = isWorkspace ? entriesOf(object) : [['', object]];
  const inLists = objects.flatMap(([name, each]) => reader.candidates(name, each));
  const found = [
    objects.filter(([, each]) => reader.isFrame(each)),
    inLists.filter(([, each]) => reader.isFrame(each)),
    inLists.filter(([, each]) => reader.isMatrix(each)),
  ].find(({ length }) => length > 0);
  if (!found)
    throw fileError(
      context.name,
      'is an R data file that holds no data frame or matrix. Save the data frame with saveRDS.',
    );
  return found.map(([name, each]) => reader.table(name, each));
};
