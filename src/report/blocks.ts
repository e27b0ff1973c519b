import type { Note } from '../common/note';
import { count } from '../common/words';
import { designColumns, filtersInWords, omittedInWords, testedColumns, transformInWords } from './data-used';
import {
  arrangeNotes,
  calibratedP,
  headline,
  isInconclusive,
  rowsUsed,
  safeguardNote,
  statisticWithDf,
  type Reported,
} from './facts';
import { describeReading } from './reading';
import { printTable, shortened, type PrintedTable } from './tables';

/** Past this many columns, a report names only the first few. */
const [MOST_COLUMNS, FIRST_COLUMNS] = [30, 12];

type Fact = [label: string, text: string];

/** The parts of a report. Every string is plain text, which each format escapes in its own way. */
export type Block =
  | { kind: 'title' | 'verdict' | 'paragraph'; text: string }
  | { kind: 'note'; label: string; text: string; warning: boolean }
  | { kind: 'facts'; facts: Fact[] }
  | { kind: 'table'; table: PrintedTable; remark?: string };

export function noteBlock({ kind, text }: Note): Block {
  return { kind: 'note', label: kind === 'warning' ? 'Warning' : 'Note', text, warning: kind === 'warning' };
}

export function titleOf({ story }: Reported, fileName: string): string {
  return `${story.title} · ${fileName}`;
}

/** The test, its figures, and the columns and rows behind them. */
function testFacts(reported: Reported): Fact[] {
  const { result, story } = reported;
  const omitted = omittedInWords(reported);
  const facts: [label: string, text?: string][] = [
    ['Test', story.methodName],
    ['Safeguard', safeguardNote(result)?.text],
    ['Statistic', statisticWithDf(reported)],
    ['p-value', calibratedP(reported)],
    ['Columns', columnList(testedColumns(reported))],
    ...designColumns(reported).map(({ label, names }): Fact => [label, columnList(names)]),
    ['Tested as', transformInWords(reported)],
    ['Limited to', filtersInWords(reported).join('; ')],
    ['Omitted', omitted && `${omitted.rows}, by choice: ${omitted.which}`],
    ['Rows used', rowsUsed(result, reported)],
  ];
  return facts.filter((fact): fact is Fact => Boolean(fact[1]));
}

function columnList(names: string[]): string {
  const more = names.length > MOST_COLUMNS ? ` and ${count(names.length - FIRST_COLUMNS)} more` : '';
  return (more ? names.slice(0, FIRST_COLUMNS) : names).join(', ') + more;
}

/** The answer, then how far to trust it, then the estimates. */
export function findingBlocks(reported: Reported, fileName: string): Block[] {
  const { result, story } = reported;
  const { lead, rest } = arrangeNotes(result.notes.filter((note) => note !== safeguardNote(result)));
  // The first warning of an inconclusive result says why it is so.
  const reason = isInconclusive(reported) ? rest.slice(0, 1).filter(({ kind }) => kind === 'warning') : [];
  return [
    { kind: 'title', text: titleOf(reported, fileName) },
    ...(lead ? [noteBlock(lead)] : []),
    { kind: 'verdict', text: headline(reported) },
    ...reason.map(noteBlock),
    ...(story.effect ? [{ kind: 'paragraph' as const, text: story.effect }] : []),
    { kind: 'facts', facts: testFacts(reported) },
    ...rest.slice(reason.length).map(noteBlock),
    ...story.tables.map((whole): Block => {
      const { table, remark } = shortened(whole);
      return { kind: 'table', table: printTable(table, result.alpha), remark };
    }),
  ];
}

/** Where the numbers and the method came from. */
export function sourceBlock({ result, story }: Reported): Block {
  return { kind: 'facts', facts: [...describeReading(result.reading), ['Reference', story.citation]] };
}

export function reportBlocks(reported: Reported, fileName: string): Block[] {
  return [...findingBlocks(reported, fileName), sourceBlock(reported)];
}
