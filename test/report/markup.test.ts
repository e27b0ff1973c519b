import fc from 'fast-check';
import { parseHTML } from 'linkedom';
import MarkdownIt from 'markdown-it';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { renderLatex, renderMarkdown, renderSummary } from '../../src/report';
import { renderHtml } from '../../src/report/documents';
import { escapeLatex } from '../../src/report/latex-escape';
import { hostileNames } from './hostile';
import { hostileOutcome } from './outcomes';

const markdown = new MarkdownIt({ html: true, linkify: true });
const fromMarkdown = (text: string) => parseHTML(`<html><body>${markdown.render(text)}</body></html>`).document;
const namesInTables = (page: Document) => [...page.querySelectorAll('td')].map((cell) => cell.textContent);

test('names stay text in Markdown, in a hover and in HTML', async () => {
  const outcome = await hostileOutcome();
  const file = '<b>[x](command:quit).csv';
  const pages = [fromMarkdown(renderMarkdown(outcome, file)), parseHTML(renderHtml(outcome, file)).document];
  for (const page of pages) for (const name of hostileNames) assert.ok(namesInTables(page).includes(name), name);
  for (const page of [...pages, fromMarkdown(renderSummary(outcome, file))]) {
    assert.deepEqual([...page.querySelectorAll('img, a, b, script, em, ol')].map(String), []);
    assert.ok(page.body.textContent.includes(file));
    assert.ok(page.body.textContent.includes(outcome.story.effect));
  }
});

test('any text survives a Markdown reader unchanged', async () => {
  const outcome = await hostileOutcome();
  const unit = fc.constantFrom(...'\\`*_[]()<>|&~#$!:/.-+=1 a@', 'www.', 'http://', '&amp;');
  fc.assert(
    fc.property(fc.string({ unit, minLength: 1 }), (text) => {
      fc.pre(text.trim() !== '');
      const page = fromMarkdown(
        renderMarkdown({ ...outcome, story: { ...outcome.story, effect: text, tables: [] } }, 'a'),
      );
      const paragraph = page.querySelectorAll('p')[1];
      assert.deepEqual([paragraph.textContent, paragraph.children.length], [text.trim(), 0]);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('LaTeX gets commands for its special characters and for Unicode', () => {
  assert.equal(escapeLatex('50%_\\x'), '50\\%\\_\\textbackslash{}x');
  assert.equal(
    escapeLatex('≤ 2 × 10⁻²⁶ µm'),
    '\\ensuremath{\\leq} 2 \\ensuremath{\\times} 10\\textsuperscript{\\ensuremath{-}26} \\ensuremath{\\mu}m',
  );
  assert.equal(escapeLatex('Größe 体'), 'Gr\\"{o}\\ss{}e {[}U+4F53{]}');
});

test('any text becomes ASCII in LaTeX, with balanced braces and no bare special character', () => {
  fc.assert(
    fc.property(fc.oneof(fc.string(), fc.string({ unit: 'grapheme' })), (text) => {
      const bare = escapeLatex(text).replace(/\\([a-zA-Z]+|.)/g, '');
      assert.doesNotMatch(bare, /[^ -~]|[#$%&_^<>|\\]/);
      assert.equal(bare.split('{').length, bare.split('}').length);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('every row of a LaTeX table has the cells that the table declares', async () => {
  const latex = renderLatex(await hostileOutcome(), 'a&b.csv');
  const tables = [...latex.matchAll(/\\begin\{tabular\}\{(\w+)\}\n([^]*?)\\end\{tabular\}/g)];
  assert.ok(tables.length >= 2);
  for (const [, columns, body] of tables) {
    const rows = body.split('\n').filter((line) => line.endsWith('\\\\'));
    assert.deepEqual(new Set(rows.map((row) => row.split(/(?<!\\)&/).length)), new Set([columns.length]));
  }
  assert.doesNotMatch(latex, /\\input/);
});
