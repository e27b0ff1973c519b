import { InputError } from '../common/input-error';
import { limits } from '../common/limits';
import { stopIfCancelled, type Monitor } from '../common/monitor';
import { count } from '../common/words';
import { isBlanks, type Format } from './format';
import { isRule, looksCommented } from './layout/head';
import { splittingIn } from './layout/layout';
import { bytesSource, type ByteSource } from './source';
import { TextWindow } from './text/window';

/** A line of the file. Its cells are kept as one text, as millions of strings would fill the heap. */
interface Variable {
  line: number;
  text: string;
  /** Where each cell ends in `text`. */
  ends: Uint32Array;
}

function variableOf(line: number, cells: string[]): Variable {
  const ends = new Uint32Array(cells.length);
  cells.forEach((cell, i) => (ends[i] = (i > 0 ? ends[i - 1] : 0) + cell.length));
  return { line, text: cells.join(''), ends };
}

function refuseTooLarge(cells: number): void {
  const { most, of } = limits.transposedCells;
  if (cells > most) throw new InputError(`The table is past the limit of ${count(most)} ${of}.`, { key: 'format' });
}

/** R leaves out the cell above the row names, so its first line is one short of all the others. */
function restoreCorner(variables: Variable[]): void {
  const [first, ...others] = variables;
  if (others.length > 0 && others.every(({ ends }) => ends.length === first.ends.length + 1)) {
    first.ends = Uint32Array.from([0, ...first.ends]);
  }
}

/** The table with its lines as columns, and the line that each column came from. Titles and comments are left out. */
export function transposed(
  source: ByteSource,
  format: Format,
  monitor: Monitor,
): Promise<{ text: ByteSource; lines: number[]; encoding: string }> {
  return TextWindow.over(source, format, async (window) => {
    const { splitter } = splittingIn(window, source, format);
    const variables: Variable[] = [];
    let width = 0;
    while (await window.slide()) {
      stopIfCancelled(monitor);
      while (window.ready) {
        const { line, text, fields } = splitter.read(window);
        const cells = fields.map(({ raw }) => raw.replace(/[\r\n]+/g, ' '));
        if (isRule(text) || !cells.slice(1).some((cell) => cell.trim() !== '')) continue;
        if (looksCommented(text) && !/^#\w+( \w+)?$/.test(cells[0])) continue;
        // A commented header stays the header.
        if (variables.length === 0) cells[0] = cells[0].replace(/^#/, '');
        variables.push(variableOf(line, cells));
        width = Math.max(width, cells.length);
        refuseTooLarge(variables.length * width);
      }
    }
    // Settings above the table, and remarks under it, have far fewer cells.
    const isLong = ({ ends }: Variable): boolean => ends.length > Math.min(2, width - 1) && ends.length > width / 4;
    const kept = variables.slice(variables.findIndex(isLong), variables.findLastIndex(isLong) + 1);
    if (kept.length === 0) {
      throw new InputError('There is nothing to transpose: no line has more than one cell.', { key: 'format' });
    }
    restoreCorner(kept);

    const delimiter = isBlanks(splitter.delimiter) ? 'tab' : splitter.delimiter;
    const rows = Array.from({ length: width }, (_, i) => {
      const cells = kept.map(({ text, ends }) => (i < ends.length ? text.slice(i > 0 ? ends[i - 1] : 0, ends[i]) : ''));
      return Buffer.from(`${cells.join(delimiter === 'tab' ? '\t' : delimiter)}\n`);
    });
    const written = { decimal: source.written?.decimal, delimiter };
    const text = { ...bytesSource(source.name, Buffer.concat(rows), source.version), decoded: true, written };
    return { text, lines: kept.map(({ line }) => line), encoding: window.encoding };
  });
}
