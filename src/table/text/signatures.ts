import { InputError } from '../../common/input-error';
import { quoted } from '../../common/words';

const SAVE = 'Save the table as CSV and use that file.';
const UNPACK = 'Unpack it first.';

export type StatisticalPackage = 'sav' | 'dta' | 'xpt' | 'r';
export type Container = 'zip' | 'compound' | 'gzip' | 'zstd' | 'parquet' | StatisticalPackage;

export const SIGNATURE_BYTES = 32;

/* eslint-disable no-control-regex -- signatures are bytes */

/** The first bytes of the files that are opened before their table is read, as Latin-1. */
const containers: [start: RegExp, container: Container][] = [
  [/^PK(\x03\x04|\x05\x06)/, 'zip'],
  [/^\xd0\xcf\x11\xe0/, 'compound'],
  [/^\x1f\x8b/, 'gzip'],
  [/^(\x28\xb5\x2f\xfd|\x50\x2a\x4d\x18)/, 'zstd'],
  // Then comes a plain page, or the length of an encrypted one. A writer that has just begun leaves four bytes.
  [/^PAR[1E]([\0\x15]|...\0)|^PAR1$/s, 'parquet'],
  [/^\$FL[23](@|$)/, 'sav'],
  [/^<stata_dta>/, 'dta'],
  [/^HEADER RECORD\*{7}LIB/, 'xpt'],
  [/^(RD[XBA][23]\r?\n|X\n\0\0\0[\x02\x03]|B\n[\x02\x03]\0\0\0|A\r?\n[23]\r?\n\d{6}\r?\n(131840|197888)\r?\n)/, 'r'],
];

export function containerOf(head: Uint8Array): Container | undefined {
  const start = Buffer.from(head.subarray(0, SIGNATURE_BYTES)).toString('latin1');
  return containers.find(([signature]) => signature.test(start))?.[1];
}

export function isPackage(container: Container | undefined): container is StatisticalPackage {
  return container === 'sav' || container === 'dta' || container === 'xpt' || container === 'r';
}

const TO_TRANSPORT = 'Export it from SAS as a transport file (.xpt) with the XPORT engine, or as CSV.';

/** The first bytes of the files that are not read, as Latin-1. */
const signatures: [start: RegExp, what: string, remedy: string][] = [
  [/^\xfd7zXZ/, 'a file compressed with xz', UNPACK],
  [/^BZh[1-9]1AY/, 'a file compressed with bzip2', UNPACK],
  [/^(7z\xbc\xaf|Rar!\x1a)/, 'a compressed file', UNPACK],
  [/^%PDF-/, 'a PDF document', SAVE],
  [/^\{\\rtf/, 'a rich text document', 'Save it as plain text.'],
  [/^\0{12}\xc2\xea\x81\x60/, 'a SAS data set (.sas7bdat)', TO_TRANSPORT],
  [/^\0{12}\xc2\xea\x81\x63/, 'a SAS catalog of formats (.sas7bcat)', TO_TRANSPORT],
  [/^\*\*COMPRESSED\*\* /, 'a SAS file from PROC CPORT', TO_TRANSPORT],
  [
    /^[\x66-\x73][\0-\x02]\x01\0[^][\0-\x7f]/,
    'a data file of Stata 12 or earlier',
    'Save it again in Stata 13 or later, or export it as CSV.',
  ],
  [/^.{8}ENCRYPTEDSAV/s, 'an encrypted SPSS data file', 'Open it in SPSS, and save a copy without a password.'],
  [/^.{0,80}ASCII SPSS PORT FILE/s, 'an SPSS portable file (.por)', 'Open it in SPSS, and save it as .sav.'],
  [/^MATLAB (5\.0|7\.3) MAT/, 'a MATLAB data file', SAVE],
  [/^(ARROW1|FEA1)\0/, 'an Arrow or Feather file', 'Save the table as Parquet or CSV and use that file.'],
  [/^SQLite format 3/, 'an SQLite database', SAVE],
  [/^(\x89PNG|\xff\xd8\xff)/, 'an image', SAVE],
  [/^(\xff\xfe\0\0|\0\0\xfe\xff)/, 'text in UTF-32', 'Save it as UTF-8.'],
];

/* eslint-enable no-control-regex */

function refuse(name: string, what: string, remedy: string, keyAdvice?: string): never {
  throw new InputError(`${quoted(name)} is ${what}, which is not read. ${remedy}`, { key: 'file', keyAdvice });
}

export function refuseKnownFormats(name: string, head: Buffer): void {
  if (containerOf(head) || head.toString('latin1', 257, 263).match(/^ustar[ \0]/)) {
    refuse(name, 'an archive that holds a workbook or other files', UNPACK);
  }
  const start = head.toString('latin1', 0, 128);
  const [, what, remedy] = signatures.find(([signature]) => signature.test(start)) ?? [];
  if (!what || !remedy) return;
  if (remedy === UNPACK && /\.(rds|rda|rdata)$/i.test(name)) {
    refuse(name, what.replace('a file', 'an R data file'), 'Load it in R, and save it again with compress = "gzip".');
  }
  refuse(name, what, remedy);
}

/** Refuses decoded text that is binary, or markup that some programs save under the name of a table. */
export function refuseOtherText(name: string, utf8: Buffer): void {
  const start = utf8.subarray(0, 2048);
  // NUL pads fixed-width exports, ESC colours logs, and SUB ends DOS files.
  const controls = start.filter(
    (byte) => byte > 0 && byte < 32 && (byte < 9 || byte > 13) && byte !== 26 && byte !== 27,
  );
  if (controls.length > 2 + start.length / 25 || (start.length > 0 && start.every((byte) => byte === 0))) {
    refuse(name, 'a binary file', SAVE, 'If it is text, set format.encoding.');
  }
  const text = start.toString();
  if (/^\s*<(\?xml|!doctype|html|table)\b/i.test(text)) {
    refuse(name, /office:(spreadsheet|excel)/.test(text) ? 'an Excel workbook saved as markup' : 'HTML or XML', SAVE);
  }
  if (/^\s*(\[\s*)?\{\s*"[^"\n]*"\s*:/.test(text) && /^[\s\]},]*$/.test(text.replace(/^.*["{[].*$/gm, ''))) {
    refuse(name, 'JSON', SAVE);
  }
}
