import type { Entry, ZipFile } from 'yauzl';
import { limits } from '../../common/limits';
import { damagedFile, fileError, pastLimit, refuseAsDamaged, refuseOverpacked } from '../refusals';
import { bytesSource, wholeBytes, type ByteSource } from '../source';
import { gunzipped } from './decompress';

const [STORED, DEFLATED] = [0, 8];
const UTF8_NAME = 0x800;
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, DEFLATED, 0, 0, 0, 0, 0, 0, 0xff);

/** The zip library checks no checksum. As a gzip stream, an entry is checked by Node while it is unpacked. */
function asGzip(deflated: Uint8Array, { crc32, uncompressedSize }: Entry): Uint8Array[] {
  const trailer = Buffer.alloc(8);
  trailer.writeUInt32LE(crc32);
  trailer.writeUInt32LE(uncompressedSize % 2 ** 32, 4);
  return [GZIP_HEADER, deflated, trailer];
}

function pathOf({ fileNameRaw, generalPurposeBitFlag }: Entry): string {
  return fileNameRaw.toString(generalPurposeBitFlag & UTF8_NAME ? 'utf8' : 'latin1').replaceAll('\\', '/');
}

/** A zip archive. It is held packed in memory, so a save in the meantime cannot mix two versions. */
export class ZipArchive {
  readonly paths: string[];
  /** Programs disagree on the case of paths inside a workbook. */
  private readonly entries: Map<string, Entry>;
  private readonly opened = new Set<Entry>();
  private openedBytes = 0;

  private constructor(
    readonly source: ByteSource,
    private readonly bytes: Buffer,
    private readonly zip: ZipFile,
    entries: Entry[],
  ) {
    this.paths = entries.map(pathOf);
    this.entries = new Map(entries.map((entry, i) => [this.paths[i].toLowerCase(), entry]));
  }

  static async open(source: ByteSource): Promise<ZipArchive> {
    const { fromBufferPromise } = await import('../libraries/zip');
    const bytes = await wholeBytes(source);
    try {
      const zip = await fromBufferPromise(bytes, { decodeStrings: false });
      if (zip.entryCount > limits.zipEntries.most) throw pastLimit(source.name, 'zipEntries');
      const entries: Entry[] = [];
      for await (const entry of zip.eachEntry()) entries.push(entry);
      return new ZipArchive(source, bytes, zip, entries);
    } catch (error) {
      refuseAsDamaged(error, source.name, kindOf(source));
    }
  }

  has(path: string): boolean {
    return this.entries.has(path.toLowerCase());
  }

  /** One file of the archive, which is unpacked as it is read. It is refused if it declares a size past `limit`. */
  member(path: string, limit: 'fileBytes' | 'unpackedBytes'): ByteSource {
    const { name, version } = this.source;
    const entry = this.entries.get(path.toLowerCase());
    if (!entry) throw damagedFile(name, kindOf(this.source));
    if (entry.isEncrypted()) throw fileError(name, 'is encrypted with a password. Unpack it first.');
    if (![STORED, DEFLATED].includes(entry.compressionMethod)) {
      throw fileError(name, 'is packed by another method than deflate, which is not read. Unpack it first.');
    }
    const size = entry.uncompressedSize;
    if (size > limits[limit].most) throw pastLimit(name, limit);
    if (!this.opened.has(entry)) this.openedBytes += size;
    this.opened.add(entry);
    refuseOverpacked(this.source, this.openedBytes);
    return { name, size, version, chunks: () => this.unpack(entry) };
  }

  private async *unpack(entry: Entry): AsyncGenerator<Uint8Array> {
    const { name } = this.source;
    try {
      const { fileDataStart } = await this.zip.readLocalFileHeaderPromise(entry, { minimal: true });
      const packed = this.bytes.subarray(fileDataStart, fileDataStart + entry.compressedSize);
      const isStored = entry.compressionMethod === STORED;
      let size = 0;
      for await (const chunk of isStored ? bytesSource(name, packed).chunks() : gunzipped(asGzip(packed, entry))) {
        if ((size += chunk.length) > entry.uncompressedSize) {
          throw fileError(name, 'is damaged: it unpacks to more than the size that it declares.');
        }
        yield chunk;
      }
    } catch (error) {
      refuseAsDamaged(error, name, kindOf(this.source));
    }
  }
}

function kindOf({ name }: ByteSource): string {
  return /\.xl\w\w$/i.test(name) ? 'an Excel workbook' : 'a workbook or zip archive';
}
