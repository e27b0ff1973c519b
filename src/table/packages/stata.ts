import { DAY_SECONDS } from '../date-text';
import { fileError } from '../refusals';
import { widened } from '../typed/values';
import {
  ByteCursor,
  check,
  fieldDecoder,
  numberField,
  plainRecords,
  textField,
  type FieldDecoder,
  type Records,
} from './bytes';
import { EPOCH_1960, type PackageReader, type TimeScale, type Variable } from './stored';

/** Stata's .dta files in releases 117 to 119, after StataCorp's "Description of .dta file format". */

/** The bytes that each release gives to its counts, names and labels. `variable` is its part of a long text's key. */
const RELEASES: Partial<Record<string, Sizes>> = {
  117: { columns: 2, rows: 4, title: 1, name: 33, format: 49, description: 81, variable: 4 },
  118: { columns: 2, rows: 8, title: 2, name: 129, format: 57, description: 321, variable: 2 },
  119: { columns: 4, rows: 8, title: 2, name: 129, format: 57, description: 321, variable: 3 },
};
type Sizes = Record<'columns' | 'rows' | 'title' | 'name' | 'format' | 'description' | 'variable', number>;

/** A smaller type is a text of that many bytes. */
const [LONGEST_FIXED_TEXT, LONG_TEXT, FLOAT] = [2045, 32768, 65527];

/** Each type keeps its highest values for the missing ones, from . to .z. */
const NUMBER_TYPES: Partial<Record<number, NumberType>> = {
  65526: { bytes: 8, missingFrom: 2 ** 1023, read: (view, at, little) => view.getFloat64(at, little) },
  [FLOAT]: { bytes: 4, missingFrom: 2 ** 127, read: (view, at, little) => view.getFloat32(at, little) },
  65528: { bytes: 4, missingFrom: 2_147_483_621, read: (view, at, little) => view.getInt32(at, little) },
  65529: { bytes: 2, missingFrom: 32_741, read: (view, at, little) => view.getInt16(at, little) },
  65530: { bytes: 1, missingFrom: 101, read: (view, at) => view.getInt8(at) },
};
interface NumberType {
  bytes: number;
  missingFrom: number;
  read(view: DataView, at: number, littleEndian: boolean): number;
}

/** By the letter after %t in a display format. */
const TIME_SCALES: Partial<Record<string, TimeScale>> = {
  c: { kind: 'moment', epoch: EPOCH_1960, unitSeconds: 0.001 },
  d: { kind: 'moment', epoch: EPOCH_1960, unitSeconds: DAY_SECONDS },
  w: { kind: 'period', perYear: 52 },
  m: { kind: 'period', perYear: 12 },
  q: { kind: 'period', perYear: 4 },
  h: { kind: 'period', perYear: 2 },
};

function timeScaleOf(format: string): TimeScale | undefined {
  return TIME_SCALES[/^%-?(?:t|(?=d))(.)/.exec(format)?.[1].toLowerCase() ?? ''];
}

function bytesOf(type: number): number {
  const bytes = type === LONG_TEXT ? 8 : type <= LONGEST_FIXED_TEXT ? type : NUMBER_TYPES[type]?.bytes;
  check(bytes !== undefined && bytes > 0);
  return bytes;
}

function tagged<T>(cursor: ByteCursor, tag: string, read: () => T): T {
  cursor.expect(`<${tag}>`);
  const content = read();
  cursor.expect(`</${tag}>`);
  return content;
}

/** The long texts, by the variable and the observation that first had each. */
function readLongTexts(cursor: ByteCursor, sizes: Sizes): Map<string, Buffer> {
  const texts = new Map<string, Buffer>([['0 0', Buffer.alloc(0)]]);
  while (cursor.accept('GSO')) {
    const key = `${cursor.unsigned(4)} ${cursor.unsigned(sizes.rows)}`;
    cursor.skip(1);
    texts.set(key, cursor.take(cursor.unsigned(4)));
  }
  return texts;
}

function readValueLabels(cursor: ByteCursor, sizes: Sizes, text: FieldDecoder): Map<string, Map<number, string>> {
  const sets = new Map<string, Map<number, string>>();
  while (cursor.accept('<lbl>')) {
    cursor.skip(4);
    const name = text(cursor.take(sizes.name));
    cursor.skip(3);
    const [count, textBytes] = [cursor.int32(), cursor.int32()];
    const starts = cursor.list(count, 8, () => cursor.unsigned(4));
    const codes = cursor.list(count, 4, () => cursor.int32());
    const labels = cursor.take(textBytes);
    // Labels that overlapped could make far more text than the file holds.
    check(starts.every((start) => start === 0 || labels[start - 1] === 0) && new Set(starts).size === count);
    sets.set(name, new Map(codes.map((code, i) => [code, text(labels, starts[i])])));
    cursor.expect('</lbl>');
  }
  return sets;
}

function numberReader(records: Records, offset: number, type: number, littleEndian: boolean): Variable['read'] {
  const { read, missingFrom } = NUMBER_TYPES[type] as NumberType;
  const numbers = numberField(records, offset, (view, at) => {
    const value = read(view, at, littleEndian);
    return value < missingFrom ? value : NaN;
  });
  return type === FLOAT ? (first, end) => widened(new Float32Array(numbers(first, end))) : numbers;
}

export const readStata: PackageReader = async (bytes, context) => {
  const cursor = new ByteCursor(bytes, true);
  cursor.expect('<stata_dta><header>');
  const release = tagged(cursor, 'release', () => cursor.take(3).toString('latin1'));
  const sizes = RELEASES[release];
  if (!sizes) {
    const remedy = 'In Stata, drop any alias variables and save it with "saveold, version(14)".';
    throw fileError(context.name, `is a Stata data file in a newer format than is read. ${remedy}`);
  }
  const text = await fieldDecoder(context.encoding);
  cursor.littleEndian = tagged(cursor, 'byteorder', () => cursor.take(3).toString('latin1')) === 'LSF';
  const width = tagged(cursor, 'K', () => cursor.unsigned(sizes.columns));
  const rows = tagged(cursor, 'N', () => cursor.unsigned(sizes.rows));
  tagged(cursor, 'label', () => cursor.skip(cursor.unsigned(sizes.title)));
  tagged(cursor, 'timestamp', () => cursor.skip(cursor.unsigned(1)));
  cursor.expect('</header>');
  tagged(cursor, 'map', () => cursor.skip(14 * 8));

  const texts = (tag: string, length: number): string[] =>
    tagged(cursor, tag, () => cursor.list(width, length, () => text(cursor.take(length))));
  const types = tagged(cursor, 'variable_types', () => cursor.list(width, sizes.name, () => cursor.unsigned(2)));
  const names = texts('varnames', sizes.name);
  tagged(cursor, 'sortlist', () => cursor.skip((width + 1) * sizes.columns));
  const formats = texts('formats', sizes.format);
  const labelSetNames = texts('value_label_names', sizes.name);
  const descriptions = texts('variable_labels', sizes.description);
  tagged(cursor, 'characteristics', () => {
    for (; cursor.accept('<ch>'); cursor.expect('</ch>')) cursor.skip(cursor.unsigned(4));
  });
  const rowBytes = types.reduce((sum, type) => sum + bytesOf(type), 0);
  const records = plainRecords(
    tagged(cursor, 'data', () => cursor.take(rows * rowBytes)),
    rowBytes,
  );
  const longTexts = tagged(cursor, 'strls', () => readLongTexts(cursor, sizes));
  const labelSets = tagged(cursor, 'value_labels', () => readValueLabels(cursor, sizes, text));

  const variableBytes = sizes.variable;
  function longTextAt(record: Buffer, at: number): Buffer {
    const keyOf = (split: number): string => {
      const key = new ByteCursor(record.subarray(at, at + 8), cursor.littleEndian);
      return `${key.unsigned(split)} ${key.unsigned(8 - split)}`;
    };
    // haven writes the keys of release 119 as those of 118.
    const found = longTexts.get(keyOf(variableBytes)) ?? longTexts.get(keyOf(2));
    check(found !== undefined);
    return found;
  }
  let [offset, repeatedBytes] = [0, 0];
  function readerOf(type: number): Variable['read'] {
    if (type <= LONGEST_FIXED_TEXT) return textField(records, offset, (record, at) => text(record, at, at + type));
    if (type !== LONG_TEXT) return numberReader(records, offset, type, cursor.littleEndian);
    // Any number of rows may share one long text.
    const all = records.between(0, rows);
    for (let at = offset; at < all.length; at += rowBytes) repeatedBytes += longTextAt(all, at).length;
    context.allow(repeatedBytes);
    return textField(records, offset, (record, at) => text(longTextAt(record, at)));
  }
  const variables = types.map((type, j): Variable => {
    const variable = {
      name: names[j],
      description: descriptions[j],
      isNumber: type in NUMBER_TYPES,
      read: readerOf(type),
    };
    offset += bytesOf(type);
    return variable.isNumber
      ? { ...variable, labels: labelSets.get(labelSetNames[j]), time: timeScaleOf(formats[j]) }
      : variable;
  });
  return [{ name: '', rows, variables, rowBytes, encoding: text.encoding, notes: [] }];
};
