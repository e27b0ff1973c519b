import { limits } from '../../common/limits';
import type { Monitor } from '../../common/monitor';
import type { ZipArchive } from '../packed/zip';
import { pastLimit } from '../refusals';
import { detached } from '../rows/distinct';
import { readXml } from './xml';

/** The most that a cell holds in Excel. */
const LONGEST = 32_767;
/** About what a string costs beside its characters. */
const OVERHEAD_BYTES = 32;

/** Gathers the text of a cell: its value, or the runs of a rich string without their guide to pronunciation. */
export class CellText {
  private gathered = '';
  private inText = false;
  private inPhonetics = false;

  open(name: string): void {
    if (name === 'rPh') this.inPhonetics = true;
    this.inText = (name === 'v' || name === 't') && !this.inPhonetics;
  }

  close(name: string): void {
    if (name === 'rPh') this.inPhonetics = false;
    this.inText = false;
  }

  add(text: string): void {
    if (this.inText && this.gathered.length < LONGEST) this.gathered += text;
  }

  /** The text so far, which is then forgotten. */
  take(): string {
    const text = this.gathered.slice(0, LONGEST);
    this.gathered = '';
    if (!text.includes('_x')) return text;
    return text.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  }
}

/** The texts that cells refer to by their index. */
export async function readSharedStrings(archive: ZipArchive, path: string, monitor: Monitor): Promise<string[]> {
  const strings: string[] = [];
  const text = new CellText();
  let bytes = 0;
  await readXml(
    archive,
    path,
    {
      open: (name) => text.open(name),
      text: (piece) => text.add(piece),
      close(name) {
        text.close(name);
        if (name !== 'si') return;
        const string = detached(text.take());
        strings.push(string);
        bytes += 2 * string.length + OVERHEAD_BYTES;
        if (bytes > limits.sharedStringBytes.most) throw pastLimit(archive.source.name, 'sharedStringBytes');
      },
    },
    monitor,
  );
  return strings;
}
