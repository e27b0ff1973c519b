import type { Monitor } from '../common/monitor';
import { refuseCompoundFile, refuseLockFile, refuseZippedDocument } from './other-formats';
import { compressedText, zippedText } from './packed/packed-text';
import { ZipArchive } from './packed/zip';
import { openParquet } from './parquet';
import { refuseOversized, type ByteSource } from './source';
import type { FileKeys, TableFile } from './table-file';
import { openText } from './text-file';
import { containerOf, SIGNATURE_BYTES, type Container } from './text/signatures';
import { isOfficeDocument, openWorkbook } from './workbook';

export type { FileKeys, TableFile };

async function containerIn(source: ByteSource): Promise<Container | undefined> {
  if (source.decoded) return undefined;
  if (source.open) return source.open((read) => containerOf(read(0, Math.min(SIGNATURE_BYTES, source.size))));
  for await (const head of source.chunks()) return containerOf(head);
  return undefined;
}

/** Opens the table in a file, whose kind is told by its content. */
export async function openTable(source: ByteSource, keys: FileKeys, monitor: Monitor): Promise<TableFile> {
  const { format = {} } = keys;
  refuseOversized(source.name, source.size);
  refuseLockFile(source);
  const container = await containerIn(source);
  switch (container) {
    case undefined:
      return openText({ text: source, notes: [] }, format, monitor);
    case 'gzip':
    case 'zstd':
      return openText(await compressedText(source, container, monitor), format, monitor);
    case 'parquet':
      return openParquet(source, format);
    case 'compound':
      return refuseCompoundFile(source);
    case 'zip': {
      const archive = await ZipArchive.open(source);
      refuseZippedDocument(archive);
      return isOfficeDocument(archive)
        ? openWorkbook(archive, keys, monitor)
        : openText(zippedText(archive), format, monitor);
    }
  }
}
