import { isUtf8 } from 'node:buffer';
import { InputError } from '../../common/input-error';
import { quoted } from '../../common/words';

/** How much of a file decides its encoding. */
export const HEAD_BYTES = 2 ** 16;

const aliases: Record<string, string> = {
  ansi: 'windows-1252',
  utf16: 'utf-16le',
  utf16le: 'utf-16le',
  utf16be: 'utf-16be',
  utf8sig: 'utf-8',
  utf8bom: 'utf-8',
  latin1: 'windows-1252',
  latin2: 'iso-8859-2',
  latin9: 'iso-8859-15',
  macroman: 'macintosh',
  cp874: 'windows-874',
  cp932: 'shift_jis',
  cp936: 'gbk',
  cp949: 'euc-kr',
  ms949: 'euc-kr',
  uhc: 'euc-kr',
  cp950: 'big5',
};

/** The code pages of Excel's "CSV (MS-DOS)", which Node lacks. */
const DOS_PAGES = ['cp437', 'cp850', 'cp852'];

/** One valid UTF-8 sequence of two bytes or more, in bytes read as Latin-1. */
const MULTIBYTE = '[\\xc2-\\xdf][\\x80-\\xbf]|[\\xe0-\\xef][\\x80-\\xbf]{2}|[\\xf0-\\xf4][\\x80-\\xbf]{3}';

function decodeAs(encoding: string, bytes: Uint8Array): string {
  // Without `stream`, Node 20 reads Windows-1252 as Latin-1 and loses € and –.
  return new TextDecoder(encoding).decode(bytes, { stream: true });
}

/** Decodes UTF-8. Bytes that are not UTF-8 were pasted in from Windows-1252, and are read so. */
export function decode(bytes: Buffer, start: number, end: number): string {
  const text = bytes.toString('utf8', start, end);
  if (!text.includes('\ufffd')) return text;
  const latin1 = bytes.toString('latin1', start, end);
  const western = decodeAs('windows-1252', bytes.subarray(start, end));
  return latin1.replace(new RegExp(`${MULTIBYTE}|[\\x80-\\x9f]`, 'g'), (match, at: number) =>
    match.length > 1 ? Buffer.from(match, 'latin1').toString() : western[at],
  );
}

/** The standard name of an encoding that can be decoded. */
export function knownEncoding(name: string): string | undefined {
  const key = name.toLowerCase().replace(/[\s_-]/g, '');
  if (DOS_PAGES.includes(key)) return key;
  try {
    return new TextDecoder(Object.hasOwn(aliases, key) ? aliases[key] : name).encoding;
  } catch {
    return undefined;
  }
}

export function encodingNamed(setting: string): string {
  const encoding = knownEncoding(setting);
  if (encoding) return encoding;
  throw new InputError(
    `format.encoding cannot be ${quoted(setting)}. Give a name such as utf-8, utf-16le, windows-1252 or shift_jis.`,
    { key: 'format' },
  );
}

/** Decodes a file piece by piece. Without bytes, it gives what it still holds. */
export async function decoderOf(encoding: string): Promise<(bytes?: Uint8Array) => string> {
  if (encoding !== 'euc-kr' && !DOS_PAGES.includes(encoding)) {
    const decoder = new TextDecoder(encoding);
    return (bytes) => decoder.decode(bytes, { stream: bytes !== undefined });
  }
  // Node's EUC-KR lacks the 8,822 syllables that Windows added in code page 949.
  const decoder = (await import('../libraries/code-page')).getDecoder(encoding === 'euc-kr' ? 'cp949' : encoding);
  return (bytes) => (bytes ? decoder.write(Buffer.from(bytes)) : (decoder.end() ?? ''));
}

/** The byte order of UTF-16 without a mark, which shows because digits and delimiters have one byte that is zero. */
function utf16Order(head: Buffer): string | undefined {
  const length = Math.min(head.length, 4096);
  const lone = [0, 0];
  for (let at = 0; at + 1 < length; at += 2) if (!head[at] !== !head[at + 1]) lone[head[at] ? 1 : 0]++;
  if (Math.max(...lone) <= length / 6 || Math.min(...lone) > Math.max(...lone) / 4) return undefined;
  return lone[1] > lone[0] ? 'utf-16le' : 'utf-16be';
}

/** Code pages whose words are runs of high bytes, each with the letters that its text is made of. */
const scripts: [encoding: string, letters: RegExp][] = [
  ['windows-1251', /[А-Я]?[а-яёіїє]{2,}|[А-Я]{2,}(?![а-я])/g],
  ['euc-kr', /[가-힣]/g],
  ['shift_jis', /[ぁ-ヿ一-鿿]/g],
  ['gbk', /[一-鿿]/g],
];

/** Whether the pairs of high bytes are mostly common Korean syllables, and otherwise those of code page 949. */
function isWindowsKorean(latin1: string): boolean {
  const pairs = latin1.match(/[\x80-\xff][^]/g) ?? [];
  const common = pairs.filter((pair) => /[\xb0-\xc8][\xa1-\xfe]/.test(pair)).length;
  const added = pairs.filter((pair) => /[\x81-\xa0][A-Za-z\x81-\xfe]|[\xa1-\xc6][A-Za-z\x81-\xa0]/.test(pair)).length;
  return added > 0 && common >= Math.max(2, added) && common + added >= 0.9 * pairs.length;
}

function codePage(head: Buffer): string {
  const latin1 = head.toString('latin1');
  const high = latin1.replace(/[^\x80-\xff]/g, '').length;
  if ((latin1.match(new RegExp(MULTIBYTE, 'g')) ?? []).join('').length >= 0.6 * high) return 'utf-8';
  const inRuns = (latin1.match(/[\x80-\xff]{3,}|(?:[\x81-\x9f][\x40-\xfc]){3,}/g) ?? []).join('').length;
  // Old Macs ended lines with a bare carriage return, and kept letters where Windows has punctuation.
  const isMac = !latin1.includes('\n') && /[a-z][\x81-\x90\x9a-\x9f]|[\x81-\x90][a-z]/i.test(latin1);
  if (isWindowsKorean(latin1)) return 'euc-kr';
  if (inRuns < high / 2) return isMac ? 'macintosh' : 'windows-1252';
  const fits = ([encoding, letters]: [string, RegExp]): boolean => {
    const text = decodeAs(encoding, head);
    return (text.match(letters) ?? []).join('').length >= 0.9 * text.replace(/[^\x80-\uffff]/g, '').length;
  };
  return scripts.find(fits)?.[0] ?? 'windows-1252';
}

/** The encoding of a file that starts with `head`. A byte-order mark outranks the setting. */
export function detectEncoding(head: Buffer, setting: string | undefined): string {
  const named = setting === undefined ? undefined : encodingNamed(setting);
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  if (head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf) return 'utf-8';
  if (named) return named === 'utf-16le' ? (utf16Order(head) ?? named) : named;
  // The head may end inside a character.
  const cut = head.length < HEAD_BYTES ? [0] : [0, 1, 2, 3];
  const utf8 = cut.some((bytes) => isUtf8(head.subarray(0, head.length - bytes)));
  return utf16Order(head) ?? (utf8 ? 'utf-8' : codePage(head));
}
