import type { ReadingFinding } from '../findings';
import {
  ByteCursor,
  check,
  fieldDecoder,
  numberField,
  textField,
  viewOf,
  type FieldDecoder,
  type Records,
} from './bytes';
import { readCases, SYSTEM_MISSING } from './spss-cases';
import { readDictionary, type Dictionary, type Entry, type ValueLabel } from './spss-dictionary';
import type { PackageReader, TimeScale, Variable } from './stored';

/** The variables of an SPSS system file (.sav or .zsav), from its dictionary and the records that extend it. */

const EXTENSIONS = {
  machine: 3,
  display: 11,
  longNames: 13,
  longTexts: 14,
  encoding: 20,
  textLabels: 21,
  textMissing: 22,
};
const ORDINAL = 2;
/** A longer text has a segment for each so many bytes, although each holds 255. */
const SEGMENT_BYTES = 252;

/** Dates count seconds from 14 October 1582. */
const MOMENT: TimeScale = { kind: 'moment', epoch: -12_219_379_200, unitSeconds: 1 };
const TIME_FORMATS: [types: number[], scale: TimeScale][] = [
  [[20, 22, 23, 24, 28, 29, 30, 38, 39, 41], MOMENT],
  [[21], { kind: 'clock' }],
  [[25, 40], { kind: 'duration' }],
];

/** Old files give only the number of a Windows code page. */
function declaredEncoding({ extensions }: Dictionary, littleEndian: boolean): string | undefined {
  const named = extensions.get(EXTENSIONS.encoding)?.toString('latin1');
  const machine = extensions.get(EXTENSIONS.machine);
  if (named || machine?.length !== 32) return named;
  const page = viewOf(machine).getInt32(28, littleEndian);
  return page > 28590 && page < 28606 ? `iso-8859-${page - 28590}` : `cp${page}`;
}

/** The pairs of a record such as "AGE=Age⇥SEX=Sex". Short names may end inside a character, so they are not decoded. */
function pairsIn(record: Buffer | undefined): Map<string, Buffer> {
  const pairs = (record?.toString('latin1') ?? '').split('\t').map((pair) => pair.split('='));
  return new Map(pairs.map(([key, value = '']) => [key.trimEnd(), Buffer.from(value, 'latin1')]));
}

/** Texts of more than 8 bytes have their labels and missing values in records of their own, under their long names. */
function extendTexts(
  { extensions }: Dictionary,
  littleEndian: boolean,
  entryNamed: (name: Buffer) => Entry | undefined,
): void {
  function readEach(subtype: number, read: (cursor: ByteCursor) => Partial<Entry>): void {
    const cursor = new ByteCursor(extensions.get(subtype) ?? Buffer.alloc(0), littleEndian);
    while (cursor.left > 0) {
      const entry = entryNamed(cursor.take(cursor.int32()));
      Object.assign(entry?.width ? entry : {}, read(cursor));
    }
  }
  readEach(EXTENSIONS.textLabels, (cursor) => {
    cursor.skip(4);
    const readLabel = (): ValueLabel => [cursor.take(cursor.int32()), cursor.take(cursor.int32())];
    return { labels: cursor.list(cursor.int32(), 8, readLabel) };
  });
  readEach(EXTENSIONS.textMissing, (cursor) => {
    const [count, length] = [cursor.unsigned(1), cursor.int32()];
    const missing = cursor.list(count, length, (i) => {
      // Some programs repeat the length before each value.
      if (i > 0 && cursor.view.getInt32(cursor.at, littleEndian) === length) cursor.skip(4);
      return cursor.take(length);
    });
    return { missing };
  });
}

function textReader(records: Records, segments: Entry[], text: FieldDecoder): Variable['read'] {
  const [{ offset, width }] = segments;
  if (segments.length === 1) return textField(records, offset, (record, at) => text(record, at, at + width));
  return textField(records, 0, (record, at) =>
    text(Buffer.concat(segments.map(({ offset, width }) => record.subarray(at + offset, at + offset + width)))),
  );
}

export const readSpss: PackageReader = async (bytes, context) => {
  const cursor = new ByteCursor(bytes, true);
  const dictionary = readDictionary(cursor);
  const { entries, extensions, weight } = dictionary;
  const { littleEndian } = cursor;
  const text = await fieldDecoder(context.encoding ?? declaredEncoding(dictionary, littleEndian));
  check(entries.length > 0);
  const { rows, records } = await readCases(cursor, dictionary, context);

  const keyOf = ({ shortName }: Entry): string => shortName.toString('latin1').replace(/[ \0]+$/, '');
  const [longNames, longTexts] = [EXTENSIONS.longNames, EXTENSIONS.longTexts].map((subtype) =>
    pairsIn(extensions.get(subtype)),
  );
  const nameOf = (entry: Entry): string => text(longNames.get(keyOf(entry)) ?? entry.shortName);
  const byName = new Map(
    entries.flatMap((entry) => [text(entry.shortName), nameOf(entry)].map((name) => [name.toLowerCase(), entry])),
  );
  extendTexts(dictionary, littleEndian, (name) => byName.get(text(name).toLowerCase()));

  // Each entry has two or three figures on its display, of which the first is its level of measurement.
  const display = viewOf(extensions.get(EXTENSIONS.display) ?? Buffer.alloc(0));
  const displayBytes = display.byteLength / entries.length;
  const isOrdinal = (j: number): boolean =>
    [8, 12].includes(displayBytes) && display.getInt32(j * displayBytes, littleEndian) === ORDINAL;
  const numberAt = (view: DataView, at: number): number => {
    const value = view.getFloat64(at, littleEndian);
    return value === SYSTEM_MISSING ? NaN : value;
  };
  // Many variables may share one set of labels.
  const labelSets = new Map<ValueLabel[] | undefined, Variable['labels']>();

  function variableOf(segments: Entry[], j: number): Variable {
    const [entry] = segments;
    const isNumber = entry.width === 0;
    const valueIn = (field: Buffer): number | string =>
      isNumber ? viewOf(field).getFloat64(0, littleEndian) : text(field);
    if (entry.labels && !labelSets.has(entry.labels)) {
      labelSets.set(entry.labels, new Map(entry.labels.map(([value, label]) => [valueIn(value), text(label)])));
    }
    const values = entry.missing.map(valueIn);
    const range = entry.hasMissingRange && isNumber ? (values.splice(0, 2) as [number, number]) : undefined;
    return {
      name: nameOf(entry),
      description: entry.description && text(entry.description),
      isNumber,
      read: isNumber ? numberField(records, entry.offset, numberAt) : textReader(records, segments, text),
      labels: labelSets.get(entry.labels),
      ordered: isOrdinal(j),
      missing: { values, range },
      time: isNumber ? TIME_FORMATS.find(([types]) => types.includes(entry.formatType))?.[1] : undefined,
    };
  }

  const variables: Variable[] = [];
  for (let j = 0; j < entries.length;) {
    const fullWidth =
      entries[j].width === 255 ? parseInt(longTexts.get(keyOf(entries[j]))?.toString('latin1') ?? '') : 0;
    const segments = entries.slice(j, j + (fullWidth > 255 ? Math.ceil(fullWidth / SEGMENT_BYTES) : 1));
    variables.push(variableOf(segments, j));
    j += segments.length;
  }
  const notes: ReadingFinding[] = weight ? [{ code: 'case-weights', column: nameOf(weight) }] : [];
  return [{ name: '', rows, variables, rowBytes: records.rowBytes, encoding: text.encoding, notes }];
};
