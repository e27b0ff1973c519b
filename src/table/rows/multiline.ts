import { InputError } from '../../common/input-error';
import { spell } from '../cells/number';
import { isMissingCode } from '../cells/cell';
import type { Layout } from '../layout/types';
import type { PlacedCell } from '../table';
import { textOf, type TextRecord } from '../text/records';
import { detached } from './distinct';

const BREAKS = /\r\n?|\n/g;
const SHOWN_CHARACTERS = 200;

/** Where a cell's text starts, also after a cell that holds line breaks. */
export function placeOf({ line, text: firstLine, fields }: TextRecord, j: number, text: string): PlacedCell {
  const { raw = '', start = 0 } = fields.at(j) ?? {};
  let [breaks, lineStart] = [0, 0];
  for (const field of start > firstLine.length ? fields.slice(0, j) : []) {
    for (const found of field.raw.matchAll(BREAKS)) {
      breaks++;
      lineStart = field.start + found.index + found[0].length;
    }
  }
  const character = Math.max(0, start + Math.max(0, raw.search(/[^\s"]/)) - lineStart);
  return { text: detached(text.slice(0, SHOWN_CHARACTERS)), line: line + breaks, character };
}

/** Two stray quotes, such as ditto marks, would hide the rows between them inside one cell. */
export function refuseSwallowedRows({ fields, line }: TextRecord, { splitter, textual }: Layout): void {
  for (const [j, { raw }] of fields.entries()) {
    if (!/[\r\n]/.test(raw)) continue;
    const lines = raw.trim().slice(1, -1).split(BREAKS);
    // The end of one row and the start of the next make a whole row.
    const cells = [...splitter.split(lines[1]).slice(0, j), ...splitter.split(lines[0])].map((cell) =>
      textOf(cell.raw),
    );
    const fits = cells.length === textual.length && cells.length > 1;
    if (!fits || !cells.every((text, i) => i === j || textual[i] || spell(text) || isMissingCode(text))) continue;
    throw new InputError(
      `A quote on line ${line} runs on to line ${line + lines.length - 1}, over what look like rows. Remove it or close it.`,
      { key: 'file', line },
    );
  }
}
