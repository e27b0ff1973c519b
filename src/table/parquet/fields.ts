import type { DecodedArray, FileMetaData, SchemaElement } from 'hyparquet';
import { clockText, DAY_SECONDS, momentText } from '../date-text';

export type Library = typeof import('../libraries/parquet');

/** Numbers with NaN for a null, or texts with '' for a null. */
export type Values = Float64Array | string[];

/** A column of single values. */
export interface Field {
  element: SchemaElement;
  header: string;
  isNumber: boolean;
  /** pandas wrote it from the index of its data frame. */
  isIndex: boolean;
  /** Gives stored values their meaning. There is at least one. */
  convert(stored: DecodedArray): Values;
}

type Conversion = Pick<Field, 'isNumber' | 'convert'>;

const UNIT_DIGITS = { MILLIS: 3, MICROS: 6, NANOS: 9 };
const JULIAN_DAY_OF_1970 = 2_440_588n;
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
/** The rest of a text can be no part of a number or a label. */
const LONGEST_TEXT_BYTES = 4096;

function numbers<T>(convert: (value: T) => number): Conversion {
  return {
    isNumber: true,
    convert(stored) {
      const values = new Float64Array(stored.length);
      for (let i = 0; i < values.length; i++) values[i] = convert(stored[i] as T);
      return values;
    },
  };
}

function texts<T>(convert: (value: T) => string): Conversion {
  return { isNumber: false, convert: (stored) => Array.from(stored as ArrayLike<T>, (value) => convert(value)) };
}

/** For each exponent of a single-precision number, the power of ten at or below its least value. */
const DECADES = Int8Array.from({ length: 256 }, (_, exponent) => Math.floor((exponent - 127) * Math.log10(2)));

/** Takes each single-precision number for the decimal of 7 digits that gives it, if any: 0.1 is not 0.10000000149. */
function widened(singles: Float32Array): Float64Array {
  const bits = new Int32Array(singles.buffer, singles.byteOffset, singles.length);
  const values = new Float64Array(singles);
  for (let i = 0; i < values.length; i++) {
    const power = 6 - DECADES[(bits[i] >> 23) & 255];
    if (power < 1 || power >= POWERS_OF_TEN.length) continue;
    const single = values[i];
    const scale = POWERS_OF_TEN[power - Number(Math.abs(single) * POWERS_OF_TEN[power] >= 1e7)];
    const decimal = Math.floor(single * scale + 0.5) / scale;
    if (Math.fround(decimal) === single) values[i] = decimal;
  }
  return values;
}

/** Writes a count of 10^-`digits` seconds as text. */
function ticksText(ticks: bigint, digits: number, write: typeof momentText): string {
  const second = BigInt(POWERS_OF_TEN[digits]);
  const fraction = ((ticks % second) + second) % second;
  return write(Number((ticks - fraction) / second), String(fraction).padStart(digits, '0'));
}

/** Spark's old timestamps: a Julian day above 64 bits of nanoseconds. */
function int96Text(value: bigint): string {
  const days = (value >> 64n) - JULIAN_DAY_OF_1970;
  return ticksText(days * BigInt(DAY_SECONDS * 1e9) + BigInt.asUintN(64, value), 9, momentText);
}

const bufferOf = ({ buffer, byteOffset, length }: Uint8Array): Buffer => Buffer.from(buffer, byteOffset, length);

/** Undefined for a type that is neither a number, a date nor a text. Old files have only a `converted_type`. */
function conversionOf(element: SchemaElement, library: Library): Conversion | undefined {
  const { type, logical_type: logical, converted_type: converted = '' } = element;
  const meaning: string = logical?.type ?? converted.replace(/_(MILLIS|MICROS)$/, '');
  if (meaning === 'DECIMAL') {
    const scale = Number(`1e${logical?.type === 'DECIMAL' ? logical.scale : (element.scale ?? 0)}`);
    return numbers((value) => (value instanceof Uint8Array ? library.parseDecimal(value) : Number(value)) / scale);
  }
  if (meaning === 'TIMESTAMP' || meaning === 'TIME') {
    const unit = logical && 'unit' in logical ? logical.unit : converted.endsWith('MILLIS') ? 'MILLIS' : 'MICROS';
    const write = meaning === 'TIME' ? clockText : momentText;
    return texts((ticks: number | bigint) => ticksText(BigInt(ticks), UNIT_DIGITS[unit], write));
  }
  if (meaning === 'DATE') return texts((days: number) => momentText(days * DAY_SECONDS));
  if (meaning === 'FLOAT16') return numbers((bytes: Uint8Array) => library.parseFloat16(bytes) ?? NaN);
  if (meaning === 'UUID') {
    const groups = /(.{8})(.{4})(.{4})(.{4})/;
    return texts((bytes: Uint8Array) => bufferOf(bytes).toString('hex').replace(groups, '$1-$2-$3-$4-'));
  }
  const unsigned = logical?.type === 'INTEGER' ? !logical.isSigned : converted.startsWith('UINT');
  switch (type) {
    case 'DOUBLE':
      return { isNumber: true, convert: (stored) => stored as Float64Array };
    case 'FLOAT':
      return { isNumber: true, convert: (stored) => widened(stored as Float32Array) };
    case 'INT32':
      return numbers((value: number) => (unsigned ? value >>> 0 : value));
    case 'INT64':
      return numbers((value: bigint) => Number(unsigned ? BigInt.asUintN(64, value) : value));
    case 'INT96':
      return texts(int96Text);
    case 'BOOLEAN':
      return texts((value) => (value ? 'TRUE' : 'FALSE'));
    case 'BYTE_ARRAY':
      if (!['', 'STRING', 'UTF8', 'ENUM', 'JSON'].includes(meaning)) return undefined;
      return texts((bytes: Uint8Array) => bufferOf(bytes).toString('utf8', 0, LONGEST_TEXT_BYTES));
    default:
      return undefined;
  }
}

/** The columns that pandas says hold its index. One that only counts the rows is not stored. */
function indexColumns({ key_value_metadata: pairs = [] }: FileMetaData): unknown[] {
  try {
    const pandas = JSON.parse(pairs.find(({ key }) => key === 'pandas')?.value ?? '{}') as Record<string, unknown>;
    return Array.isArray(pandas.index_columns) ? pandas.index_columns : [];
  } catch {
    // The table is whole without what pandas says of it.
    return [];
  }
}

/** The columns of a file, and the names of those that a table cannot hold. */
export function fieldsOf(
  metadata: FileMetaData,
  library: Library,
): { fields: Field[]; nested: string[]; binary: string[] } {
  const index = indexColumns(metadata);
  const [fields, nested, binary]: [Field[], string[], string[]] = [[], [], []];
  for (const { element, children } of library.parquetSchema(metadata).children) {
    const { name } = element;
    const isNested = children.length > 0 || element.repetition_type === 'REPEATED';
    const conversion = isNested ? undefined : conversionOf(element, library);
    const level = /^__index_level_(\d+)__$/.exec(name)?.[1];
    const header = level === undefined ? name : level === '0' ? 'index' : `index ${level}`;
    if (conversion)
      fields.push({ element, header, isIndex: level !== undefined || index.includes(name), ...conversion });
    else (isNested ? nested : binary).push(name);
  }
  return { fields, nested, binary };
}
