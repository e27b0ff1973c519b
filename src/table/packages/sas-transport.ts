import { DAY_SECONDS } from '../date-text';
import { ByteCursor, check, fieldDecoder, numberField, plainRecords, textField, type FieldDecoder } from './bytes';
import { EPOCH_1960, type PackageReader, type StoredTable, type TimeScale, type Variable } from './stored';

/** SAS transport files, after SAS's "Record Layout of a SAS Version 5 or 6 Data Set in SAS Transport (XPORT) Format" and its sequel for versions 8 and 9. */

/** The file is a deck of cards, and each of its parts is padded to whole ones. */
const CARD = 80;
const HEADING = 'HEADER RECORD*******';

const TIME_FORMATS: [names: RegExp, scale: TimeScale][] = [
  [
    /^(DATETIME|DATEAMPM|DT[A-Z]+|MDYAMPM|NLDATM[A-Z]*|(E|B|IS)8601D[NTXZ])$/,
    { kind: 'moment', epoch: EPOCH_1960, unitSeconds: 1 },
  ],
  [
    /^(DATE|(DDMMYY|MMDDYY|YYMMDD|MMYY|YYMM|YYQR?)[BCDNPS]?|MONYY|YYMON|JULIAN|(WEEK|WORD)DAT[EX]|NLDATE[A-Z]*|(E|B|IS)8601DA|EURDF(DE|DD|MY|WDX|WKX))$/,
    { kind: 'moment', epoch: EPOCH_1960, unitSeconds: DAY_SECONDS },
  ],
  [/^(TIME|TIMEAMPM|TOD|HHMM|(E|B|IS)8601T[MZ])$/, { kind: 'clock' }],
  [/^MMSS$/, { kind: 'duration' }],
];

/** What a unit of the 56-bit fraction is worth, by the first byte of a number: its sign, and a power of 16 from −64. */
const IBM_UNITS = Float64Array.from(
  { length: 256 },
  (_, first) => (first < 128 ? 1 : -1) * 2 ** (4 * ((first & 127) - 64) - 56),
);

/** A number in IBM's format, of which a file may keep only the first bytes. */
function ibmNumber(view: DataView, at: number, length: number): number {
  const first = view.getUint8(at);
  let fraction = 0;
  if (length === 8) fraction = (view.getUint32(at) & 0xffffff) * 2 ** 32 + view.getUint32(at + 4);
  else for (let i = 1; i < 8; i++) fraction = 256 * fraction + (i < length ? view.getUint8(at + i) : 0);
  if (fraction > 0) return fraction * IBM_UNITS[first];
  // The missing values . and ._ and .A to .Z are their character, followed by zeros.
  return /[._A-Z]/.test(String.fromCharCode(first)) ? NaN : 0;
}

/** Moves past a heading with one of the names, and gives the figures on its card. */
function acceptHeading(cursor: ByteCursor, ...names: string[]): string | undefined {
  const isNext = names.some((name) => cursor.accept(`${HEADING}${name.padEnd(8)}HEADER RECORD!!!!!!!`));
  return isNext ? cursor.take(32).toString('latin1') : undefined;
}

function heading(cursor: ByteCursor, ...names: string[]): string {
  const figures = acceptHeading(cursor, ...names);
  check(figures !== undefined);
  return figures;
}

function skipPadding(cursor: ByteCursor): void {
  cursor.skip((CARD - (cursor.at % CARD)) % CARD);
}

interface Field {
  name: string;
  description: string;
  format: string;
  isNumber: boolean;
  length: number;
}

function fieldIn(entry: Buffer, hasLongNames: boolean, text: FieldDecoder): Field {
  const [isNumber, length] = [entry.readUInt16BE(0) === 1, entry.readUInt16BE(4)];
  check(isNumber ? length >= 2 && length <= 8 : length > 0);
  const name = (hasLongNames && text(entry, 88, 120)) || text(entry, 8, 16);
  return { name, description: text(entry, 16, 56), format: text(entry, 56, 64), isNumber, length };
}

/** Version 8 lists the labels that are too long for their fields, and version 9 such formats as well. */
function readLongLabels(cursor: ByteCursor, fields: Field[], text: FieldDecoder): void {
  for (const [name, parts] of [
    ['LABELV8', 2],
    ['LABELV9', 4],
  ] as const) {
    const figures = acceptHeading(cursor, name);
    for (let left = parseInt(figures ?? '0'); left > 0; left--) {
      const field = fields.at(cursor.unsigned(2) - 1);
      check(field !== undefined);
      const lengths = cursor.list(parts, 2, () => cursor.unsigned(2));
      const [, description, format] = lengths.map((length) => text(cursor.take(length)));
      Object.assign(field, description && { description }, format && { format });
    }
    skipPadding(cursor);
  }
}

/** The rows run up to the next data set. No count is kept, so blank rows within the last card are taken for its padding. */
function takeRows(cursor: ByteCursor, rowBytes: number): Buffer {
  const { bytes, at } = cursor;
  let end = bytes.indexOf(`${HEADING}MEMB`, at, 'latin1');
  while (end >= 0 && end % CARD !== 0) end = bytes.indexOf(`${HEADING}MEMB`, end + 1, 'latin1');
  const data = cursor.take((end < 0 ? bytes.length : end) - at);
  const isPadding = (start: number): boolean =>
    data.length - start < CARD && data.subarray(start).every((byte) => byte === 32);
  let length = data.length - (data.length % rowBytes);
  check(data.length % CARD === 0 && isPadding(length));
  while (length > 0 && isPadding(length - rowBytes)) length -= rowBytes;
  return data.subarray(0, length);
}

function readDataSet(cursor: ByteCursor, text: FieldDecoder): StoredTable {
  const version8 = acceptHeading(cursor, 'MEMBV8');
  const hasLongNames = version8 !== undefined;
  const entryBytes = Number((version8 ?? heading(cursor, 'MEMBER')).slice(26, 30));
  check(entryBytes === 140 || entryBytes === 136);
  heading(cursor, 'DSCRPTR', 'DSCPTV8');
  const name = text(cursor.take(2 * CARD), 8, hasLongNames ? 40 : 16);
  const width = Number(heading(cursor, 'NAMESTR', 'NAMSTV8').slice(0, 10));
  const fields = cursor.list(width, entryBytes, () => fieldIn(cursor.take(entryBytes), hasLongNames, text));
  skipPadding(cursor);
  readLongLabels(cursor, fields, text);
  heading(cursor, 'OBS', 'OBSV8');

  const rowBytes = fields.reduce((sum, { length }) => sum + length, 0);
  check(rowBytes > 0);
  const data = takeRows(cursor, rowBytes);
  const records = plainRecords(data, rowBytes);
  let offset = 0;
  const variables = fields.map(({ name, description, format, isNumber, length }): Variable => {
    const read = isNumber
      ? numberField(records, offset, (view, at) => ibmNumber(view, at, length))
      : textField(records, offset, (record, at) => text(record, at, at + length));
    offset += length;
    const formatName = format.toUpperCase().replace(/\d{0,5}(\.\d*)?$/, '');
    const time = isNumber ? TIME_FORMATS.find(([names]) => names.test(formatName))?.[1] : undefined;
    return { name, description, isNumber, read, time };
  });
  return { name, rows: data.length / rowBytes, variables, rowBytes, encoding: text.encoding, notes: [] };
}

export const readSasTransport: PackageReader = async (bytes, context) => {
  const cursor = new ByteCursor(bytes, false);
  const text = await fieldDecoder(context.encoding);
  heading(cursor, 'LIBRARY', 'LIBV8');
  cursor.skip(2 * CARD);
  const tables: StoredTable[] = [];
  do tables.push(readDataSet(cursor, text));
  while (cursor.left > 0);
  return tables;
};
