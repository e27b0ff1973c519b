import type * as vscode from 'vscode';
import { quoted } from '../../common/words';
import { lastingName } from '../data/lasting-name';
import { isSample } from '../data/sample-files';
import { livesInEditor } from '../data/source';
import { nameOf } from '../data/uris';
import { warn } from '../notify';

/** How an analysis or a command that is read from `folder` names its data. It throws `NoLastingName` if it cannot. */
export function dataName(data: vscode.Uri, folder: vscode.Uri | undefined): string {
  return lastingName(data, { from: folder, isSample: isSample(data) });
}

export function warnIfUnsaved(data: vscode.Uri, reader: string): void {
  if (livesInEditor(data))
    void warn(`${reader} reads the saved file. Save ${quoted(nameOf(data))} to get the same result.`);
}
