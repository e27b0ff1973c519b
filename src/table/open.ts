import type { Monitor } from '../common/monitor';
import { refuseCompoundFile, refuseLockFile, refuseZippedDocument } from './other-formats';
import { compressedText, unpackedHead, unpackedWhole, zippedText } from './packed/packed-text';
import { ZipArchive } from './packed/zip';
import { openParquet } from './parquet';
import { refuseOversized, wholeBytes, type ByteSource } from './source';
import type { FileKeys, TableFile } from './table-file';
import { openText } from './text-file';
import { containerOf, isPackage, SIGNATURE_BYTES, type Container, type StatisticalPackage } from './text/signatures';
import { typedTable } from './typed';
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
  const packageTable = async (kind: StatisticalPackage, bytes: Buffer): Promise<TableFile> => {
    const { openPackage } = await import('./packages');
    return typedTable(await openPackage(kind, source, bytes, keys, monitor), format);
  };
  if (isPackage(container)) return packageTable(container, await wholeBytes(source));
  switch (container) {
    case undefined:
      return openText({ text: source, notes: [] }, format, monitor);
    case 'gzip':
    case 'zstd': {
      const inner = containerOf(await unpackedHead(source, container));
      if (isPackage(inner)) return packageTable(inner, await unpackedWhole(source, container, monitor));
      return openText(await compressedText(source, container, monitor), format, monitor);
    }
    case 'parquet':
      return typedTable(await openParquet(source), format);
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
