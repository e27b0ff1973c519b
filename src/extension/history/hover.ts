import * as vscode from 'vscode';
import { headerHoverSetting } from '../names';
import { columnSummary } from './column-summary';
import { isOutOfDate } from './freshness';
import { cellAt } from './header';
import type { History } from './store';

/** Over the header of a tested column, and nowhere else, describes that column. */
export function registerHeaderHover(history: History): vscode.Disposable {
  return vscode.languages.registerHoverProvider('*', {
    async provideHover(document, { line, character }) {
      if (!vscode.workspace.getConfiguration(undefined, document).get(headerHoverSetting)) return undefined;
      const uri = document.uri.toString();
      const { text } = document.lineAt(line);
      const { entries } = await history.contents();
      const tested = entries.filter((entry) => entry.uri === uri && cellAt(entry, line + 1, text, character));
      const cell = tested[0] && cellAt(tested[0], line + 1, text, character);
      if (!cell) return undefined;
      const outdated = await Promise.all(tested.map((entry) => isOutOfDate(entry, document)));
      // It is not trusted, so it can run no command, and it takes no HTML.
      const summary = new vscode.MarkdownString(
        columnSummary(
          cell.name,
          tested,
          tested.filter((_, at) => outdated[at]),
        ),
      );
      return new vscode.Hover(summary, new vscode.Range(line, cell.start, line, cell.end));
    },
  });
}
