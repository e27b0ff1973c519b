import type { ZipArchive } from './packed/zip';
import { fileError } from './refusals';
import { wholeBytes, type ByteSource } from './source';

/** Documents that are not read, and that only their contents tell from a workbook or a zipped table. */

const SAVE = 'Save the table as .xlsx or CSV and use that file.';

const zippedDocuments: [part: string, what: string][] = [
  ['META-INF/manifest.xml', 'an OpenDocument file, such as an .ods spreadsheet'],
  ['xl/workbook.bin', 'a binary Excel workbook (.xlsb)'],
  ['Index/Document.iwa', 'an Apple Numbers document'],
  ['word/document.xml', 'a Word document'],
  ['ppt/presentation.xml', 'a PowerPoint presentation'],
  ['xdata.json', 'a JASP or jamovi file'],
];

export function refuseZippedDocument(archive: ZipArchive): void {
  const what = zippedDocuments.find(([part]) => archive.has(part))?.[1];
  if (what) throw fileError(archive.source.name, `is ${what}, which is not read. ${SAVE}`);
}

/** Excel's old format and its encrypted workbooks are both compound files, which name their parts in UTF-16. */
export async function refuseCompoundFile(source: ByteSource): Promise<never> {
  if ((await wholeBytes(source)).includes('EncryptedPackage', 0, 'utf16le')) {
    throw fileError(source.name, 'is an encrypted workbook. Open it with its password, and save a copy without one.');
  }
  throw fileError(
    source.name,
    `is an old Excel workbook (.xls) or another Office document, which is not read. ${SAVE}`,
  );
}

export function refuseLockFile({ name }: ByteSource): void {
  if (!/^~\$.*\.xl\w\w?$/i.test(name)) return;
  throw fileError(name, 'is the lock file that Excel keeps beside an open workbook. Use the workbook itself.');
}
