import { posix } from 'node:path';
import * as vscode from 'vscode';
import { ANALYSIS_VERSION } from '../../analysis/analysis-file';
import type { Outcome, StudyDesign } from '../../analysis/types';
import { InputError } from '../../common/input-error';
import { quoted } from '../../common/words';
import { renderLatex, renderMarkdown } from '../../report';
import { fileKey, folderOf, nameOf } from '../data/uris';
import { savedSuffix } from '../names';
import { runOnce } from '../worker/run-once';
import { saveAs } from './save-as';

const documents = (): Promise<typeof import('../../report/documents')> => import('../../report/documents');

function stem({ result }: Outcome, data: vscode.Uri): string {
  return `${posix.parse(data.path).name}-${result.test}`;
}

export function saveReport(outcome: Outcome, data: vscode.Uri): Promise<void> {
  const filters = { HTML: ['html'], Markdown: ['md'], LaTeX: ['tex'] };
  return saveAs({ title: 'Save Report', name: `${stem(outcome, data)}.html`, filters, data }, async ({ path }) => {
    if (/\.md$/i.test(path)) return renderMarkdown(outcome, nameOf(data));
    if (/\.tex$/i.test(path)) return renderLatex(outcome, nameOf(data));
    return (await documents()).renderHtml(outcome, nameOf(data));
  });
}

export async function saveFigure(outcome: Outcome, id: string, data: vscode.Uri): Promise<void> {
  if (!outcome.figures.some((figure) => figure.id === id)) return;
  const dialog = { title: 'Save Plot', name: `${stem(outcome, data)}-${id}.svg`, filters: { SVG: ['svg'] }, data };
  await saveAs(dialog, async () => (await documents()).renderFigureSvg(outcome, id));
}

export async function saveAnalysis(outcome: Outcome, data: vscode.Uri): Promise<void> {
  if (data.scheme === 'untitled') {
    throw new InputError(
      `A saved analysis names its data file. Save ${quoted(nameOf(data))}, and run the test on that.`,
    );
  }
  const dialog = { title: 'Save Analysis', name: stem(outcome, data) + savedSuffix, filters: { JSON: ['json'] }, data };
  await saveAs(dialog, async (target) => {
    const saved = { version: ANALYSIS_VERSION, file: fileKey(folderOf(target), data), ...outcome.analysis };
    return `${JSON.stringify(saved, null, 2)}\n`;
  });
}

export function saveSample(design: StudyDesign, n: number): Promise<void> {
  const dialog = {
    title: 'Save Simulated Sample',
    name: `simulated-${design.test}-${n}.csv`,
    filters: { CSV: ['csv'] },
  };
  return saveAs(dialog, () => runOnce('Simulating a sample', 'sample', { design, n }));
}
