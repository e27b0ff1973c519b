import { statSync, writeFileSync } from 'node:fs';
import { basename, extname } from 'node:path';
import type { Outcome } from '../analysis/types';
import { InputError } from '../common/input-error';
import { renderLatex, renderMarkdown } from '../report';

export const REPORT_HELP = 'Also write the report to a .md, .tex or .html file.';
export const FULL_HELP = 'Print every table and note, however long the report becomes.';

const WRITE_FAULTS: Partial<Record<string, string>> = {
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'a part of the path is a file, not a folder',
  EISDIR: 'that is a folder',
  ENAMETOOLONG: 'the name is too long',
  EACCES: 'permission is denied',
};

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
  if (dataFile !== undefined && isSameFile(report, dataFile))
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
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new InputError(`The report could not be written to "${report}": ${WRITE_FAULTS[code] ?? message}.`);
  }
}

function isSameFile(one: string, other: string): boolean {
  try {
    const [first, second] = [one, other].map((path) => statSync(path, { bigint: true }));
    return first.ino === second.ino && first.dev === second.dev;
  } catch {
    // A path that leads to no file is not the data. If it cannot be written either, the write says why.
    return false;
  }
}
