import { InputError } from '../../common/input-error';
import { quoted } from '../../common/words';

const SAVE = 'Save the table as CSV and use that file.';
const UNPACK = 'Unpack it first.';

export type Container = 'zip' | 'compound' | 'gzip' | 'zstd' | 'parquet';

export const SIGNATURE_BYTES = 8;

/** The first bytes of the files that are opened before their table is read, as Latin-1. */
const containers: [starts: string[], container: Container][] = [
  [['PK\x03\x04', 'PK\x05\x06'], 'zip'],
  [['\xd0\xcf\x11\xe0'], 'compound'],
  [['\x1f\x8b'], 'gzip'],
  [['\x28\xb5\x2f\xfd', '\x50\x2a\x4d\x18'], 'zstd'],
  [['PAR1\x15', 'PAR1\0'], 'parquet'],
];

export function containerOf(head: Uint8Array): Container | undefined {
  const start = Buffer.from(head).toString('latin1', 0, SIGNATURE_BYTES);
  // A writer that has just begun leaves four bytes. An encrypted page starts with its length, which ends in a zero.
  if (start === 'PAR1' || (start.startsWith('PARE') && start[7] === '\0')) return 'parquet';
  return containers.find(([starts]) => starts.some((signature) => start.startsWith(signature)))?.[1];
}

/** The first bytes of other files that people take for CSV, read as Latin-1. */
const signatures: [starts: string[], what: string, remedy: string][] = [
  [['\xfd7zXZ', 'BZh91AY', '7z\xbc\xaf', 'Rar!\x1a'], 'a compressed file', UNPACK],
  [['%PDF-'], 'a PDF document', SAVE],
  [['{\\rtf'], 'a rich text document', 'Save it as plain text.'],
  [['$FL2@', '$FL3@'], 'an SPSS data file (.sav)', SAVE],
  [['<stata_dta>'], 'a Stata data file (.dta)', SAVE],
  [['RDX2\n', 'RDX3\n'], 'an R data file', SAVE],
  [['MATLAB 5.0 MAT', 'MATLAB 7.3 MAT'], 'a MATLAB data file', SAVE],
  [['ARROW1\0', 'FEA1\0'], 'an Arrow or Feather file', 'Save the table as Parquet or CSV and use that file.'],
  [['SQLite format 3'], 'an SQLite database', SAVE],
  [['\x89PNG', '\xff\xd8\xff'], 'an image', SAVE],
  [['\xff\xfe\0\0', '\0\0\xfe\xff'], 'text in UTF-32', 'Save it as UTF-8.'],
];

function refuse(name: string, what: string, remedy: string): never {
  throw new InputError(`${quoted(name)} is ${what}, not a text table. ${remedy}`, { key: 'file' });
}

export function refuseKnownFormats(name: string, head: Buffer): void {
  if (containerOf(head) || head.toString('latin1', 257, 263).match(/^ustar[ \0]/)) {
    refuse(name, 'an archive that holds a workbook or other files', UNPACK);
  }
  const start = head.toString('latin1', 0, 16);
  for (const [starts, what, remedy] of signatures) {
    if (starts.some((signature) => start.startsWith(signature))) refuse(name, what, remedy);
  }
}

/** Refuses decoded text that is binary, or markup that some programs save under the name of a table. */
export function refuseOtherText(name: string, utf8: Buffer): void {
  const start = utf8.subarray(0, 2048);
  // NUL pads fixed-width exports, ESC colours logs, and SUB ends DOS files.
  const controls = start.filter(
    (byte) => byte > 0 && byte < 32 && (byte < 9 || byte > 13) && byte !== 26 && byte !== 27,
  );
  if (controls.length > 2 + start.length / 25 || (start.length > 0 && start.every((byte) => byte === 0))) {
    refuse(name, 'a binary file', `If it is text, set format.encoding. Otherwise: ${SAVE}`);
  }
  const text = start.toString();
  if (/^\s*<(\?xml|!doctype|html|table)\b/i.test(text)) {
    refuse(name, /office:(spreadsheet|excel)/.test(text) ? 'an Excel workbook saved as markup' : 'HTML or XML', SAVE);
  }
  if (/^\s*(\[\s*)?\{\s*"[^"\n]*"\s*:/.test(text) && /^[\s\]},]*$/.test(text.replace(/^.*["{[].*$/gm, ''))) {
    refuse(name, 'JSON', SAVE);
  }
}
