import type { DecodedArray, FileMetaData, SchemaElement } from 'hyparquet';
import { clockText, DAY_SECONDS, momentText, zonedWriter } from '../date-text';
import type { TypedColumn, Values } from '../typed/types';
import { LONGEST_TEXT_BYTES, POWERS_OF_TEN, widened } from '../typed/values';
import { pandasColumns, type PandasColumn } from './pandas';

export type Library = typeof import('../libraries/parquet');

/** A column of single values. */
export interface ParquetField extends TypedColumn {
  element: SchemaElement;
  pandas: PandasColumn;
  /** Gives stored values their meaning. There is at least one. */
  convert(stored: DecodedArray): Values;
}

type Conversion = Pick<ParquetField, 'isNumber' | 'isDuration' | 'declared' | 'convert'>;

const UNIT_DIGITS = { MILLIS: 3, MICROS: 6, NANOS: 9 };
const JULIAN_DAY_OF_1970 = 2_440_588n;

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

function durations(unitsPerSecond: number): Conversion {
  return { ...numbers((units: number | bigint) => Number(units) / unitsPerSecond), isDuration: true };
}

/** The first page decides how the moments of a time zone are written. */
function moments(digits: number, zone = ''): Conversion {
  let write: typeof momentText | undefined;
  return {
    isNumber: false,
    convert(stored) {
      const ticks = Array.from(stored as ArrayLike<bigint>);
      const first = ticks.slice(0, 100).map((each) => Math.floor(Number(each) / POWERS_OF_TEN[digits]));
      const writer = (write ??= zonedWriter(zone, first));
      return ticks.map((each) => ticksText(BigInt(each), digits, writer));
    },
  };
}

/** A whole number that is stored as such, or as bytes from the most significant. */
function integerText(value: number | bigint | Uint8Array): string {
  if (!(value instanceof Uint8Array)) return String(value);
  return String(BigInt.asIntN(8 * value.length, BigInt(`0x0${bufferOf(value).toString('hex')}`)));
}

const bufferOf = ({ buffer, byteOffset, length }: Uint8Array): Buffer => Buffer.from(buffer, byteOffset, length);

/** Undefined for a type that is neither a number, a date nor a text. Old files have only a `converted_type`. */
function conversionOf(
  element: SchemaElement,
  pandas: PandasColumn,
  isLong: boolean,
  library: Library,
): Conversion | undefined {
  const { type, logical_type: logical, converted_type: converted = '' } = element;
  const meaning: string = logical?.type ?? converted.replace(/_(MILLIS|MICROS)$/, '');
  if (meaning === 'DECIMAL') {
    const scale = Number(`1e${logical?.type === 'DECIMAL' ? logical.scale : (element.scale ?? 0)}`);
    if (isLong && scale === 1) return texts(integerText);
    return numbers((value) => (value instanceof Uint8Array ? library.parseDecimal(value) : Number(value)) / scale);
  }
  if (meaning === 'TIMESTAMP' || meaning === 'TIME') {
    const unit = logical && 'unit' in logical ? logical.unit : converted.endsWith('MILLIS') ? 'MILLIS' : 'MICROS';
    const digits = UNIT_DIGITS[unit];
    if (meaning === 'TIMESTAMP') return moments(digits, pandas.zone);
    if (pandas.unitsPerSecond) return durations(POWERS_OF_TEN[digits]);
    return texts((ticks: number | bigint) => ticksText(BigInt(ticks), digits, clockText));
  }
  const { period, unitsPerSecond } = pandas;
  if (type === 'INT64' && unitsPerSecond) return durations(unitsPerSecond);
  if (type === 'INT64' && period) return texts((count: bigint) => period(Number(count)));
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
    case 'INT64': {
      const exact = (value: bigint): bigint => (unsigned ? BigInt.asUintN(64, value) : value);
      return isLong ? texts((value: bigint) => String(exact(value))) : numbers((value: bigint) => Number(exact(value)));
    }
    case 'INT96':
      return texts(int96Text);
    case 'BOOLEAN':
      return texts((value) => (value ? 'TRUE' : 'FALSE'));
    case 'BYTE_ARRAY':
      if (!['', 'STRING', 'UTF8', 'ENUM', 'JSON'].includes(meaning)) return undefined;
      return {
        ...texts((bytes: Uint8Array) => bufferOf(bytes).toString('utf8', 0, LONGEST_TEXT_BYTES)),
        declared: { isText: true },
      };
    default:
      return undefined;
  }
}

/** The names of the columns that hold an integer which a double would round. Such integers are ids, and become text. */
function longIntegerColumns({ row_groups: groups }: FileMetaData): Set<string> {
  const isLong = (value: unknown): boolean =>
    (typeof value === 'bigint' || typeof value === 'number') && Math.abs(Number(value)) > Number.MAX_SAFE_INTEGER;
  const names = new Set<string>();
  for (const { meta_data: chunk } of groups.flatMap(({ columns }) => columns)) {
    const { min, max, min_value: least = min, max_value: most = max } = chunk?.statistics ?? {};
    if (chunk && (isLong(least) || isLong(most))) names.add(chunk.path_in_schema[0]);
  }
  return names;
}

/** The columns of a file, and the names of those that a table cannot hold. */
export function fieldsOf(
  metadata: FileMetaData,
  library: Library,
): { fields: ParquetField[]; nested: string[]; binary: string[] } {
  const [described, long] = [pandasColumns(metadata), longIntegerColumns(metadata)];
  const [fields, nested, binary]: [ParquetField[], string[], string[]] = [[], [], []];
  for (const { element, children } of library.parquetSchema(metadata).children) {
    const { name } = element;
    const isNested = children.length > 0 || element.repetition_type === 'REPEATED';
    const pandas = described.get(name) ?? {};
    const conversion = isNested ? undefined : conversionOf(element, pandas, long.has(name), library);
    const level = /^__index_level_(\d+)__$/.exec(name)?.[1];
    const header = level === undefined ? name : level === '0' ? 'index' : `index ${level}`;
    if (conversion)
      fields.push({ element, header, pandas, isIndex: level !== undefined || pandas.isIndex, ...conversion });
    else (isNested ? nested : binary).push(name);
  }
  return { fields, nested, binary };
}
