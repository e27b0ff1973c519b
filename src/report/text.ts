import { reportBlocks, type Block } from './blocks';
import type { Reported } from './facts';
import { printable } from './printable';
import { splitToWidth, type PrintedTable } from './tables';

const WIDTH = 80;
const LONGEST_CELL = 32;

/** Fills lines after `label`, and indents the later ones to match. */
function wrap(text: string, label = ''): string {
  const lines: string[] = [];
  // A relation or a product, such as "p = 1.9 × 10⁻²⁶", stays on one line.
  for (const word of printable(text).split(/(?<![=≤<×]) (?![=≤<×])/)) {
    const last = lines.length - 1;
    if (last >= 0 && label.length + lines[last].length + word.length < WIDTH) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return label + lines.join(`\n${' '.repeat(label.length)}`);
}

function columnWidths({ head, rows }: PrintedTable): number[] {
  return head.map((name, column) => rows.reduce((most, row) => Math.max(most, row[column].length), name.length));
}

/** A long name is cut in its middle, as names often differ only at their ends. */
function cellText(cell: string): string {
  const characters = [...printable(cell)];
  const half = LONGEST_CELL / 2;
  if (characters.length > LONGEST_CELL) characters.splice(half, characters.length - LONGEST_CELL + 1, '…');
  return characters.join('');
}

function tableText(table: PrintedTable): string {
  const widths = columnWidths(table);
  const line = (cells: string[]): string =>
    cells.map((cell, at) => (table.numeric[at] ? cell.padStart(widths[at]) : cell.padEnd(widths[at]))).join('  ');
  const lines = [table.head, ...table.rows].map((cells) => `  ${line(cells)}`.trimEnd());
  return [wrap(table.title), ...lines].join('\n');
}

function blockText(block: Block): string {
  switch (block.kind) {
    case 'note':
      return wrap(block.text, `${block.label}: `);
    case 'facts': {
      const width = Math.max(...block.facts.map(([label]) => label.length));
      return block.facts.map(([label, text]) => wrap(text, `  ${label.padEnd(width)}  `)).join('\n');
    }
    case 'table': {
      const { head, rows } = block.table;
      const table = { ...block.table, head: head.map(cellText), rows: rows.map((row) => row.map(cellText)) };
      const widths = columnWidths(table).map((characters) => characters + 2);
      return splitToWidth(table, widths, WIDTH).map(tableText).join('\n\n');
    }
    default:
      return wrap(block.text);
  }
}

export function blocksText(blocks: Block[]): string {
  return `${blocks.map(blockText).join('\n\n')}\n`;
}

/** The report for a terminal. It ends with a line break. */
export function renderText(outcome: Reported, fileName: string): string {
  return blocksText(reportBlocks(outcome, fileName));
}
