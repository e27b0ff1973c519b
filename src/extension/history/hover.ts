import * as vscode from 'vscode';
import { headerHoverSetting } from '../names';
import { cellAt } from './header';
import type { History } from './store';
import { summaryOf } from './summary';

/** Over the header of a tested column, and nowhere else, shows the latest result of each test on it. */
export function registerHeaderHover(history: History): vscode.Disposable {
  return vscode.languages.registerHoverProvider('*', {
    async provideHover(document, { line, character }) {
      if (!vscode.workspace.getConfiguration(undefined, document).get(headerHoverSetting)) return undefined;
      const uri = document.uri.toString();
      const { text } = document.lineAt(line);
      const { entries } = await history.contents();
      const tested = entries.filter((entry) => entry.uri === uri && cellAt(entry, line + 1, text, character));
      const latest = tested.filter((entry) => entry === tested.find(({ result }) => result.test === entry.result.test));
      const cell = tested[0] && cellAt(tested[0], line + 1, text, character);
      return cell && new vscode.Hover(latest.map(summaryOf), new vscode.Range(line, cell.start, line, cell.end));
    },
  });
}
