import type { Figure, Outcome } from '../analysis/types';
import { findingBlocks, sourceBlock, titleOf, type Block } from './blocks';
import { figureInPage } from './figure-svg';
import { escapeHtml as escape } from './printable';
import type { PrintedTable } from './tables';

const STYLE = `
body { font: 15px/1.5 system-ui, sans-serif; color: #1f2328; background: #fff; margin: 0; }
main { max-width: 44rem; margin: 0 auto; padding: 2rem 1rem; overflow-wrap: break-word; }
h1 { font-size: 1rem; color: #59636e; border-bottom: 1px solid #d1d9e0; padding-bottom: 0.5rem; }
h2 { font-size: 1rem; margin: 2rem 0 0.5rem; }
.verdict { font-size: 1.4rem; font-weight: 600; line-height: 1.3; margin: 1rem 0 0.5rem; }
.note { border-left: 3px solid #d1d9e0; padding: 0.3rem 0.8rem; }
.warning { border-color: #9a6700; background: #fff8e5; }
dl { display: grid; grid-template-columns: max-content minmax(0, 1fr); gap: 0.2rem 1.2rem; margin: 1.5rem 0; }
dt, figcaption { color: #59636e; }
dd, figure { margin: 0; }
figcaption { font-size: 0.9rem; margin-top: 0.4rem; }
figure, table { break-inside: avoid; }
h2 { break-after: avoid; }
figure > svg { max-width: 100%; height: auto; overflow: visible; }
.scroll { overflow-x: auto; }
table { border-collapse: collapse; border-block: 1px solid; font-variant-numeric: tabular-nums; }
th, td { padding: 0.25rem 0.7rem; text-align: left; }
thead { border-bottom: 1px solid; }
.number { text-align: right; white-space: nowrap; }
`;

function tableHtml({ title, head, rows, numeric }: PrintedTable): string {
  const line = (cells: string[], tag: string): string =>
    `<tr>${cells.map((cell, at) => `<${cell ? tag : 'td'}${numeric[at] ? ' class="number"' : ''}>${escape(cell)}</${cell ? tag : 'td'}>`).join('')}</tr>`;
  const body = rows.map((row) => line(row, 'td')).join('\n');
  return `<h2>${escape(title)}</h2>\n<div class="scroll" tabindex="0"><table><thead>${line(head, 'th')}</thead><tbody>\n${body}\n</tbody></table></div>`;
}

function blockHtml(block: Block): string {
  switch (block.kind) {
    case 'title':
      return `<h1>${escape(block.text)}</h1>`;
    case 'verdict':
      return `<p class="verdict">${escape(block.text)}</p>`;
    case 'paragraph':
      return `<p>${escape(block.text)}</p>`;
    case 'note':
      return `<p class="note${block.warning ? ' warning' : ''}"><strong>${block.label}:</strong> ${escape(block.text)}</p>`;
    case 'facts':
      return `<dl>${block.facts.map(([label, text]) => `<dt>${label}</dt><dd>${escape(text)}</dd>`).join('\n')}</dl>`;
    case 'table':
      return tableHtml(block.table) + (block.remark ? blockHtml({ kind: 'paragraph', text: block.remark }) : '');
  }
}

function figureHtml(figure: Figure): string {
  return `<h2>${escape(figure.title)}</h2>\n<figure>${figureInPage(figure)}<figcaption>${escape(figure.caption)}</figcaption></figure>`;
}

/** The whole report as one page that loads nothing and runs nothing. */
export function renderHtml(outcome: Outcome, fileName: string): string {
  return [
    '<!doctype html>',
    '<html lang="en"><head><meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`,
    `<title>${escape(titleOf(outcome, fileName))}</title>`,
    `<style>${STYLE}</style></head><body><main>`,
    ...findingBlocks(outcome, fileName).map(blockHtml),
    ...outcome.figures.map(figureHtml),
    '<h2>Data and method</h2>',
    blockHtml(sourceBlock(outcome)),
    `<details><summary>The analysis, to run it again</summary><p><code>${escape(JSON.stringify(outcome.analysis))}</code></p></details>`,
    '</main></body></html>\n',
  ].join('\n');
}
