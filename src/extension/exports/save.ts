import { posix } from 'node:path';
import type * as vscode from 'vscode';
import { ANALYSIS_VERSION } from '../../analysis/analysis-file';
import type { Outcome, StudyDesign } from '../../analysis/types';
import { limits } from '../../common/limits';
import { renderLatex, renderMarkdown } from '../../report';
import { omittedInWords } from '../../report/data-used';
import { readWithin, sourceOf } from '../data/source';
import { baseNameOf, folderOf } from '../data/uris';
import { binaryEnding, savedSuffix } from '../names';
import { confirmDone, showError, warn } from '../notify';
import { runOnce } from '../worker/run-once';
import { dataName, defaultFolder, saveAs, warnIfUnsaved } from './save-as';

const documents = (): Promise<typeof import('../../report/documents')> => import('../../report/documents');

function stem({ result }: Outcome, data: vscode.Uri): string {
  return `${posix.parse(data.path.replace(binaryEnding, '.data')).name}-${result.test}`;
}

export async function saveReport(outcome: Outcome, data: vscode.Uri): Promise<void> {
  const filters = { HTML: ['html'], Markdown: ['md'], LaTeX: ['tex'] };
  await saveAs({ title: 'Save Report', name: `${stem(outcome, data)}.html`, filters, data }, async ({ path }) => {
    if (/\.md$/i.test(path)) return renderMarkdown(outcome, baseNameOf(data));
    if (/\.tex$/i.test(path)) return renderLatex(outcome, baseNameOf(data));
    return (await documents()).renderHtml(outcome, baseNameOf(data));
  });
}

/** Saves a plot as SVG; or as `png`, which the page has drawn and gives in base 64. */
export async function saveFigure(
  outcome: Outcome,
  { id, png }: { id: string; png?: string },
  data: vscode.Uri,
): Promise<void> {
  if (!outcome.figures.some((figure) => figure.id === id)) return;
  const ending = png === undefined ? 'svg' : 'png';
  const name = `${stem(outcome, data)}-${id.replace(/[^\p{L}\p{N}]+/gu, '-')}.${ending}`;
  await saveAs({ title: 'Save Plot', name, filters: { [ending.toUpperCase()]: [ending] }, data }, async () =>
    png === undefined ? (await documents()).renderFigureSvg(outcome, id) : Buffer.from(png, 'base64'),
  );
}

export async function saveRows(outcome: Outcome, data: vscode.Uri): Promise<void> {
  const job = { source: await sourceOf(data), analysis: outcome.analysis };
  const dialog = {
    title: 'Save Rows Used',
    name: `${stem(outcome, data)}-rows.csv`,
    filters: { CSV: ['csv'] },
    data,
    replaceable: true,
  };
  const saved = await saveAs(dialog, () => runOnce('Saving the rows used', 'rowsUsed', job));
  const omitted = omittedInWords(outcome);
  if (saved && omitted) confirmDone(`Saved, without the ${omitted.rows} that you left out`);
}

export async function saveAnalysis(outcome: Outcome, data: vscode.Uri): Promise<void> {
  // Data that have no lasting name are refused before the user is asked for a place.
  dataName(data, defaultFolder(data));
  const dialog = { title: 'Save Analysis', name: stem(outcome, data) + savedSuffix, filters: { JSON: ['json'] }, data };
  const target = await saveAs(dialog, async (place) => {
    const saved = { version: ANALYSIS_VERSION, file: dataName(data, folderOf(place)), ...outcome.analysis };
    return `${JSON.stringify(saved, null, 2)}\n`;
  });
  if (target) warnIfUnsaved(data, 'The analysis');
}

/** Says why the data cannot be named, and offers to make a file of them that can. */
export async function offerCopyOfData(
  reason: string,
  data: vscode.Uri,
  onSaved: (copy: vscode.Uri) => void,
): Promise<void> {
  if (!(await warn(`${reason} Save a copy of the data, and try again.`, 'Save a Copy…'))) return;
  const name = posix.extname(data.path) ? baseNameOf(data) : `${baseNameOf(data)}.csv`;
  const copy = await saveAs({ title: 'Save a Copy of the Data', name, data }, async () => {
    const source = await sourceOf(data);
    return 'text' in source ? source.text : 'bytes' in source ? source.bytes : readWithin(data, limits.fileBytes);
  }).catch(showError);
  if (copy) onSaved(copy);
}

export async function saveSample(design: StudyDesign, n: number): Promise<void> {
  const dialog = {
    title: 'Save Simulated Sample',
    name: `simulated-${design.test}-${n}.csv`,
    filters: { CSV: ['csv'] },
    replaceable: true,
  };
  await saveAs(dialog, () => runOnce('Simulating a sample', 'sample', { design, n }));
}
