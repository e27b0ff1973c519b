import { reportBlocks, type Block } from './blocks';
import type { Reported } from './facts';
import { breakableLatex as escape } from './latex-escape';
import { tableLatex } from './latex-table';

function blockLatex(block: Block): string {
  switch (block.kind) {
    case 'title':
      return `\\subsection*{${escape(block.text)}}`;
    case 'verdict':
      return `\\noindent\\textbf{${escape(block.text)}}\\smallskip`;
    case 'paragraph':
      return `\\noindent ${escape(block.text)}\\smallskip`;
    case 'note':
      return `\\noindent\\emph{${block.label}:} ${escape(block.text)}\\medskip`;
    case 'facts': {
      const items = block.facts.map(([label, text]) => `\\item[${label}] ${escape(text)}`);
      return ['\\begin{description}\\setlength{\\itemsep}{0pt}', ...items, '\\end{description}'].join('\n');
    }
    case 'table':
      return (
        tableLatex(block.table) + (block.remark ? `\n\n${blockLatex({ kind: 'paragraph', text: block.remark })}` : '')
      );
  }
}

/** The report to paste into a document. It needs no package. */
export function renderLatexBody(outcome: Reported, fileName: string): string {
  return `\\begingroup\\raggedright\n\n${reportBlocks(outcome, fileName).map(blockLatex).join('\n\n')}\n\n\\endgroup\n`;
}

/** The report as a document of its own. */
export function renderLatex(outcome: Reported, fileName: string): string {
  const body = renderLatexBody(outcome, fileName);
  return `\\documentclass{article}\n\\begin{document}\n${body}\n\\end{document}\n`;
}
