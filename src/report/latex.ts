import { reportBlocks, type Block } from './blocks';
import type { Finding } from './facts';
import { escapeLatex as escape } from './latex-escape';
import { splitToWidth, type PrintedTable } from './tables';

const CHARACTERS_PER_LINE = 76;
/** A tabular cannot break across pages. */
const ROWS_PER_TABULAR = 36;

function tableLatex({ title, head, rows, numeric }: PrintedTable): string {
  const line = (cells: string[]): string => `${cells.map(escape).join(' & ')} \\\\`;
  const tabulars: string[] = [];
  for (let first = 0; first < rows.length; first += ROWS_PER_TABULAR) {
    tabulars.push(
      [
        `\\noindent\\begin{tabular}{${numeric.map((right) => (right ? 'r' : 'l')).join('')}}`,
        '\\hline',
        line(head),
        '\\hline',
        ...rows.slice(first, first + ROWS_PER_TABULAR).map(line),
        '\\hline',
        '\\end{tabular}',
      ].join('\n'),
    );
  }
  return `\\subsubsection*{${escape(title)}}\n${tabulars.join('\n\n')}\n\\medskip`;
}

function blockLatex(block: Block): string {
  switch (block.kind) {
    case 'title':
      return `\\subsection*{${escape(block.text)}}`;
    case 'verdict':
      return `\\noindent\\textbf{${escape(block.text)}}\\smallskip`;
    case 'paragraph':
      return `\\noindent ${escape(block.text)}`;
    case 'note':
      return `\\noindent\\emph{${block.label}:} ${escape(block.text)}\\medskip`;
    case 'facts': {
      const items = block.facts.map(([label, text]) => `\\item[${label}] ${escape(text)}`);
      return ['\\begin{description}\\setlength{\\itemsep}{0pt}', ...items, '\\end{description}'].join('\n');
    }
    case 'table':
      return splitToWidth(block.table, CHARACTERS_PER_LINE).map(tableLatex).join('\n\n');
  }
}

/** The report to paste into a document. It needs no package. */
export function renderLatexBody(outcome: Finding, fileName: string): string {
  return `${reportBlocks(outcome, fileName).map(blockLatex).join('\n\n')}\n`;
}

/** The report as a document of its own. */
export function renderLatex(outcome: Finding, fileName: string): string {
  const body = renderLatexBody(outcome, fileName);
  return `\\documentclass{article}\n\\begin{document}\n\\raggedright\n\n${body}\n\\end{document}\n`;
}
