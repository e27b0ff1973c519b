import { noteBlock, reportBlocks, titleOf, type Block } from './blocks';
import { rowsInSentences } from './data-used';
import { arrangeNotes, calibratedP, headline, rowsUsed, statisticWithDf, type Reported } from './facts';
import { printable } from './printable';
import type { PrintedTable } from './tables';

/** Text that no Markdown reader takes for markup, a link, a formula or a list. */
export function escapeMarkdown(text: string): string {
  return printable(text)
    .trim()
    .replace(/[\\`*_[\]<>|&~#$@]|:(?=\/\/)|(?<=www)\.|^[-+=]|(?<=^\d+)[.)](?= |$)/gi, '\\$&');
}

function tableMarkdown({ title, head, rows, numeric }: PrintedTable): string {
  const line = (cells: string[]): string => `| ${cells.join(' | ')} |`;
  const rule = line(numeric.map((right) => (right ? '---:' : ':---')));
  return [
    `### ${escapeMarkdown(title)}\n`,
    line(head.map(escapeMarkdown)),
    rule,
    ...rows.map((row) => line(row.map(escapeMarkdown))),
  ].join('\n');
}

function blockMarkdown(block: Block): string {
  switch (block.kind) {
    case 'title':
      return `## ${escapeMarkdown(block.text)}`;
    case 'verdict':
      return `**${escapeMarkdown(block.text)}**`;
    case 'paragraph':
      return escapeMarkdown(block.text);
    case 'note':
      return `> **${block.label}:** ${escapeMarkdown(block.text)}`;
    case 'facts':
      return block.facts.map(([label, text]) => `- **${label}:** ${escapeMarkdown(text)}`).join('\n');
    case 'table':
      return tableMarkdown(block.table) + (block.remark ? `\n\n${escapeMarkdown(block.remark)}` : '');
  }
}

export function renderMarkdown(outcome: Reported, fileName: string): string {
  return `${reportBlocks(outcome, fileName).map(blockMarkdown).join('\n\n')}\n`;
}

/** A few lines for a hover: the answer, its figures and its warnings. */
export function renderSummary(reported: Reported, fileName: string): string {
  const { result, story } = reported;
  const { lead, rest } = arrangeNotes(result.notes);
  const blocks: Block[] = [
    { kind: 'paragraph', text: titleOf(reported, fileName) },
    ...(lead ? [noteBlock(lead)] : []),
    { kind: 'verdict', text: headline(reported) },
    { kind: 'paragraph', text: story.effect },
    {
      kind: 'paragraph',
      text: [story.methodName, statisticWithDf(reported), calibratedP(reported), rowsUsed(result, reported)].join(
        ' · ',
      ),
    },
    { kind: 'paragraph', text: rowsInSentences(reported) },
    ...rest.filter(({ kind }) => kind === 'warning').map(noteBlock),
  ];
  return blocks.map(blockMarkdown).filter(Boolean).join('\n\n');
}
