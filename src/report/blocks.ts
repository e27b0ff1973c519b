import type { Note } from '../common/note';
import { arrangeNotes, calibratedP, rowsUsed, statisticWithDf, type Finding } from './facts';
import { describeReading } from './reading';
import { printTable, type PrintedTable } from './tables';

/** The parts of a report. Every string is plain text, which each format escapes in its own way. */
export type Block =
  | { kind: 'title' | 'verdict' | 'paragraph'; text: string }
  | { kind: 'note'; label: string; text: string; warning: boolean }
  | { kind: 'facts'; facts: [label: string, text: string][] }
  | { kind: 'table'; table: PrintedTable };

export function noteBlock({ kind, text }: Note): Block {
  return { kind: 'note', label: kind === 'warning' ? 'Warning' : 'Note', text, warning: kind === 'warning' };
}

export function titleOf({ story }: Finding, fileName: string): string {
  return `${story.title} · ${fileName}`;
}

/** The answer, then how far to trust it, then the estimates. */
export function findingBlocks(finding: Finding, fileName: string): Block[] {
  const { result, story } = finding;
  const { lead, rest } = arrangeNotes(result.notes);
  return [
    { kind: 'title', text: titleOf(finding, fileName) },
    ...(lead ? [noteBlock(lead)] : []),
    { kind: 'verdict', text: story.verdict },
    ...(story.effect ? [{ kind: 'paragraph' as const, text: story.effect }] : []),
    {
      kind: 'facts',
      facts: [
        ['Test', story.methodName],
        ['Statistic', statisticWithDf(finding)],
        ['p-value', calibratedP(finding)],
        ['Rows used', rowsUsed(result)],
        ['Columns', result.columns.join(', ')],
      ],
    },
    ...rest.map(noteBlock),
    ...story.tables.map((table): Block => ({ kind: 'table', table: printTable(table, result.alpha) })),
  ];
}

/** Where the numbers and the method came from. */
export function sourceBlock({ result, story }: Finding): Block {
  return { kind: 'facts', facts: [...describeReading(result.reading), ['Reference', story.citation]] };
}

export function reportBlocks(finding: Finding, fileName: string): Block[] {
  return [...findingBlocks(finding, fileName), sourceBlock(finding)];
}
