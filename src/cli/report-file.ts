import { statSync, writeFileSync } from 'node:fs';
import { basename, extname } from 'node:path';
import type { Outcome } from '../analysis/types';
import { InputError } from '../common/input-error';
import { renderLatex, renderMarkdown } from '../report';

export const REPORT_HELP = 'Also write the report to a .md, .tex or .html file.';

/** Checks the name before any work is done. True when the report has plots. */
export function needsFigures(report: string | undefined): boolean {
  if (report === undefined) return false;
  const extension = extname(report).toLowerCase();
  if (['.md', '.tex', '.html'].includes(extension)) return extension === '.html';
  throw new InputError(`--report needs a name that ends in .md, .tex or .html, not "${report}".`);
}

export function fileNameOf({ analysis: { file } }: Outcome): string {
  return file === undefined ? 'data' : file === '-' ? 'standard input' : basename(String(file));
}

/** `dataFile` is the path that was read, which must never be written. */
export async function writeReport(report: string, outcome: Outcome, dataFile?: string): Promise<void> {
  const [target, data] = [report, dataFile ?? ''].map((path) => statSync(path, { throwIfNoEntry: false }));
  if (target && target.ino === data?.ino && target.dev === data.dev)
    throw new InputError(`The report would overwrite the data file "${report}".`);
  const render = needsFigures(report)
    ? (await import('../report/documents')).renderHtml
    : /\.md$/i.test(report)
      ? renderMarkdown
      : renderLatex;
  const text = render(outcome, fileNameOf(outcome));
  try {
    writeFileSync(report, text);
  } catch (error) {
    throw new InputError(`The report could not be written: ${(error as Error).message}.`);
  }
}
