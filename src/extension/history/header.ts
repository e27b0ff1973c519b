import type { Outcome } from '../../analysis/types';
import type { HistoryEntry } from './format';

type Cell = NonNullable<HistoryEntry['header']>['cells'][number];

/** Where the names of the tested columns stand in the file. */
export function headerOf({ overview, sources }: Pick<Outcome, 'overview' | 'sources'>): HistoryEntry['header'] {
  if (!overview?.header) return undefined;
  const { line, spans } = overview.header;
  const tested = [...sources.columns, ...sources.minus, sources.labels, ...Object.values(sources.keys ?? {}).flat()];
  const cells = overview.columns.flatMap(({ name }, index) => {
    const [start, end] = spans.at(index) ?? [0, 0];
    return tested.includes(name) && start < end ? [{ name, start, end }] : [];
  });
  return { line, cells };
}

/** The tested column's name at a place in the file, unless the line has changed since and it has gone. */
export function cellAt(
  { header }: Pick<HistoryEntry, 'header'>,
  line: number,
  text: string,
  character: number,
): Cell | undefined {
  if (header?.line !== line) return undefined;
  const cell = header.cells.find(({ start, end }) => start <= character && character < end);
  return cell && stillNames(text.slice(cell.start, cell.end), cell.name) ? cell : undefined;
}

/** The text may be quoted, or garbled by the editor's encoding, and a repeated name has gained an ending. */
function stillNames(text: string, name: string): boolean {
  const ignored = text.includes('\ufffd') ? /[^a-z0-9]/gi : /[^\p{L}\p{N}]/gu;
  const [written, known] = [text, name].map((words) => words.replace(ignored, ''));
  return written === '' ? known === '' : known.startsWith(written);
}
