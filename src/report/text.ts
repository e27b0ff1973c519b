import { listed, plural } from '../common/words';
import { reportBlocks, type Block } from './blocks';
import type { Reported } from './facts';
import { printable } from './printable';
import { splitToWidth, type PrintedTable } from './tables';

const WIDTH = 80;
const LONGEST_CELL = 32;
/** The lines of a short report, and those of them that are kept for saying what it lacks. */
const [MOST_LINES, FOOTER_LINES] = [60, 3];
/** A table is cut to fit only if this many of its rows are left. */
const LEAST_ROWS = 4;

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
      const parts = splitToWidth(table, widths, WIDTH).map(tableText);
      return [...parts, ...(block.remark ? [wrap(block.remark)] : [])].join('\n\n');
    }
    default:
      return wrap(block.text);
  }
}

export function blocksText(blocks: Block[]): string {
  return `${blocks.map(blockText).join('\n\n')}\n`;
}

/** With the empty line that parts it from the next. */
const linesOf = (block: Block): number => blockText(block).split('\n').length + 1;

/** As much of a table as fits. */
function cutToFit(block: Block & { kind: 'table' }, room: number): Block | undefined {
  if (linesOf(block) <= room) return block;
  const { title, rows } = block.table;
  for (let kept = Math.min(rows.length - 1, room); kept >= LEAST_ROWS; kept--) {
    const cut = { ...block.table, title: `${title} (first ${kept} rows)`, rows: rows.slice(0, kept) };
    if (linesOf({ kind: 'table', table: cut }) <= room) return { kind: 'table', table: cut };
  }
  return undefined;
}

/** The blocks that fit a screen: the answer, its warnings, what was read, the main tables, and then the rest. */
function shortBlocks(blocks: Block[]): Block[] {
  if (blocks.reduce((lines, block) => lines + linesOf(block), -1) <= MOST_LINES) return blocks;
  const [first, second, ...others] = blocks.filter((block) => block.kind === 'table');
  const notes = blocks.filter((block) => block.kind === 'note');
  const answerAndSource = blocks.filter(({ kind }) => kind !== 'table' && kind !== 'note');

  const kept = new Map<Block, Block>();
  let room = MOST_LINES - FOOTER_LINES;
  const keep = (block: Block, fitted = linesOf(block) <= room ? block : undefined): void => {
    if (!fitted) return;
    kept.set(block, fitted);
    room -= linesOf(fitted);
  };
  for (const block of [...answerAndSource, ...notes.filter(({ warning }) => warning)]) keep(block);
  // A long first table leaves room for the second.
  const share = second ? Math.max(room >> 1, room - linesOf(second)) : room;
  if (first) keep(first, cutToFit(first, share) ?? cutToFit(first, room));
  if (second) keep(second, cutToFit(second, room));
  for (const block of [...notes.filter(({ warning }) => !warning), ...others]) keep(block);
  return [...blocks.flatMap((block) => kept.get(block) ?? []), footer(blocks.filter((block) => !kept.has(block)))];
}

function footer(lacking: Block[]): Block {
  const counts: [noun: string, number][] = [
    ['warning', lacking.filter((block) => block.kind === 'note' && block.warning).length],
    ['note', lacking.filter((block) => block.kind === 'note' && !block.warning).length],
    ['table', lacking.filter(({ kind }) => kind === 'table').length],
  ];
  const more = counts.flatMap(([noun, number]) => (number > 0 ? plural(number, `more ${noun}`) : []));
  return {
    kind: 'paragraph',
    text: `Add --full for the whole report${more.length > 0 ? `, with ${listed(more)}` : ''}.`,
  };
}

/** The report for a terminal, which fits a screen unless it is wanted in `full`. It ends with a line break. */
export function renderText(outcome: Reported, fileName: string, full = false): string {
  const blocks = reportBlocks(outcome, fileName);
  return blocksText(full ? blocks : shortBlocks(blocks));
}
