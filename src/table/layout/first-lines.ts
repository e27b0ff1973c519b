import { decode } from '../text/encoding';
import type { TextWindow } from '../text/window';

const HEAD_LINES = 2000;
const HEAD_BYTES = 2 ** 19;

/** The first records; a long run of comments or blank lines does not use up their number. */
export function readHead<T>(window: TextWindow, read: () => T, textIn: (item: T) => string): T[] {
  const { at, line } = window;
  const items: T[] = [];
  let [lines, bytes] = [0, 0];
  while (
    window.ready &&
    lines < HEAD_LINES &&
    (bytes < HEAD_BYTES || items.length < 4) &&
    items.length < 50 * HEAD_LINES
  ) {
    const start = window.at;
    items.push(read());
    const text = textIn(items[items.length - 1]);
    if (text === '' || /^#[ #]/.test(text)) continue;
    // Lines that start with a number are most likely data, of which fewer are needed.
    lines += /^[\s"]*[-+]?\d/.test(text) ? 16 : 1;
    bytes += window.at - start;
  }
  Object.assign(window, { at, line });
  return items;
}

export function readLine(window: TextWindow): string {
  const end = window.lineEnd(window.at);
  const text = decode(window.bytes, window.at, end);
  window.pass(end);
  return text;
}
