import type { InputError } from '../../common/input-error';
import { stopIfCancelled, type Monitor } from '../../common/monitor';
import type { ZipArchive } from '../packed/zip';
import { damagedFile } from '../refusals';

export type Attributes = Partial<Record<string, string>>;

/** Takes the events of an XML part. Names come without their namespace prefix, and attributes as they are written. */
export interface XmlReader {
  open(name: string, attributes: () => Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
  /** Called after each chunk with the share read so far. True stops the reading. */
  pause?(progress: number): boolean;
}

/** Far past anything in a workbook, whose cells hold at most 32,767 characters. */
const [LONGEST_TEXT, DEEPEST] = [2 ** 22, 256];
const ENTITIES: Attributes = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

export function damagedWorkbook({ source }: ZipArchive): InputError {
  return damagedFile(source.name, 'an Excel workbook');
}

/** The parser's own decoder breaks characters past U+FFFF. */
export function unescaped(xml = ''): string {
  if (!xml.includes('&')) return xml;
  return xml.replace(/&(?:#(\d+|x[\da-f]+)|(amp|lt|gt|quot|apos));/gi, (entity, code?: string, name?: string) => {
    const point = Number(`0${code}`);
    return ENTITIES[name ?? ''] ?? (point <= 0x10ffff ? String.fromCodePoint(point) : entity);
  });
}

export function isTrue(attribute?: string): boolean {
  return attribute === '1' || attribute === 'true';
}

function localName(name: string): string {
  return name.length < 3 ? name : name.slice(name.indexOf(':') + 1);
}

function encodingOf([first, second]: Uint8Array): string {
  return first === 0xff || second === 0 ? 'utf-16le' : first === 0xfe ? 'utf-16be' : 'utf-8';
}

/** Streams one part of a workbook through `reader`. */
export async function readXml(archive: ZipArchive, path: string, reader: XmlReader, monitor: Monitor): Promise<void> {
  const { Parser } = await import('../libraries/xml');
  const refuse = (): never => {
    throw damagedWorkbook(archive);
  };
  let depth = 0;
  let parseAttributes: () => Attributes | false;
  const attributes = (): Attributes => parseAttributes() || refuse();
  const parser = new Parser()
    .on('openTag', (name, getter) => {
      if (++depth > DEEPEST) refuse();
      parseAttributes = getter;
      reader.open(localName(name), attributes);
    })
    .on('closeTag', (name) => {
      depth--;
      reader.close?.(localName(name));
    })
    .on('text', (text) => reader.text?.(unescaped(text)))
    .on('cdata', (text) => reader.text?.(text))
    .on('error', refuse);

  const part = archive.member(path, 'unpackedBytes');
  let decoder: TextDecoder | undefined;
  let [rest, read] = ['', 0];
  for await (const chunk of part.chunks()) {
    stopIfCancelled(monitor);
    decoder ??= new TextDecoder(encodingOf(chunk));
    const xml = rest + decoder.decode(chunk, { stream: true });
    // The parser misreads a tag that is cut inside an attribute, so it gets whole tags only.
    const cut = Math.max(0, xml.lastIndexOf('<'));
    parser.write(xml.slice(0, cut));
    rest = xml.slice(cut);
    if (rest.length > LONGEST_TEXT) refuse();
    if (reader.pause?.((read += chunk.length) / part.size)) return;
  }
  parser.write(rest).end();
}
