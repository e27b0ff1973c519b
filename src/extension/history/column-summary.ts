import { escapeMarkdown, formatP } from '../../report';
import { designColumns, filtersInWords } from '../../report/data-used';
import { printTable } from '../../report/tables';
import type { HistoryEntry } from './format';

const MOST_TESTS = 2;
const MOST_ROWS = 6;
const MOST_CELLS = 6;
const OUT_OF_DATE = '⚠ **Out of date:** the file has changed since this result.';

/** A header's hover, in Markdown: what the column is, and its part in the latest results, which come newest first. */
export function columnSummary(column: string, entries: HistoryEntry[], outdated: HistoryEntry[] = []): string {
  const role = entries[0].result.reading.roles.find(({ name }) => name === column);
  const latest = entries.filter((entry) => entry === entries.find(({ result }) => result.test === entry.result.test));
  return [
    `**${escapeMarkdown(column)}**${role ? ` · ${escapeMarkdown(role.role)}` : ''}`,
    ...latest
      .slice(0, MOST_TESTS)
      .flatMap((entry) => [
        ...(outdated.includes(entry) ? [OUT_OF_DATE] : []),
        resultLine(column, entry),
        ...estimatesOf(column, entry),
      ]),
  ].join('\n\n');
}

/** The p-value is that of all the tested columns together, so the line says how many there were. */
function resultLine(column: string, entry: HistoryEntry): string {
  const { result, story, sources } = entry;
  const part = designColumns(entry).find(({ names }) => names.includes(column))?.label;
  const others = sources.columns.length + sources.minus.length - 1;
  const use = part ? `as the ${part.toLowerCase()}` : others > 0 && `with ${others} more`;
  const warned = result.notes.some(({ kind }) => kind === 'warning') ? ', with a warning' : '';
  const question = [story.title, use, ...filtersInWords(entry)].filter(Boolean).join(', ');
  return escapeMarkdown(
    `${question}: ${formatP(result)}${result.verdict === 'inconclusive' ? ', inconclusive' : warned}`,
  );
}

/** The column's own rows from the table that says most of it and is still small. */
function estimatesOf(column: string, { result, story, sources }: HistoryEntry): string[] {
  const paired = sources.minus.length > 0 ? [sources.columns, sources.minus].map((side) => side.indexOf(column)) : [];
  const names = [column, result.columns[Math.max(-1, ...paired)]];
  const [table] = story.tables
    .map((whole) => ({ ...whole, rows: whole.rows.filter(([name]) => names.includes(name as string)) }))
    .filter(({ head, rows }) => rows.length > 0 && rows.length <= MOST_ROWS && head.length <= MOST_CELLS)
    .sort((one, other) => other.rows.flat().length - one.rows.flat().length);
  if (!table) return [];
  const { head, rows } = printTable(table, result.alpha);
  // A difference keeps its name. The column's own would only be repeated.
  const from = rows[0][0] === column ? 1 : 0;
  const line = (cells: string[]): string => `| ${cells.slice(from).join(' | ')} |`;
  const escaped = (cells: string[]): string => line(cells.map(escapeMarkdown));
  return [[escaped(head), line(head.map(() => '--:')), ...rows.map(escaped)].join('\n')];
}
