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
  type Finding,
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
  | { kind: 'table'; table: PrintedTable };

export function noteBlock({ kind, text }: Note): Block {
  return { kind: 'note', label: kind === 'warning' ? 'Warning' : 'Note', text, warning: kind === 'warning' };
}

export function titleOf({ story }: Finding, fileName: string): string {
  return `${story.title} · ${fileName}`;
}

/** The test, its figures, and the columns and rows behind them. */
function testFacts(finding: Finding): Fact[] {
  const { result, story } = finding;
  const omitted = omittedInWords(finding);
  const facts: [label: string, text?: string][] = [
    ['Test', story.methodName],
    ['Safeguard', safeguardNote(result)?.text],
    ['Statistic', statisticWithDf(finding)],
    ['p-value', calibratedP(finding)],
    ['Columns', columnList(testedColumns(finding))],
    ...designColumns(finding).map(({ label, names }): Fact => [label, columnList(names)]),
    ['Tested as', transformInWords(finding)],
    ['Limited to', filtersInWords(finding).join('; ')],
    ['Omitted', omitted && `${omitted.rows}, by choice: ${omitted.which}`],
    ['Rows used', rowsUsed(result, finding)],
  ];
  return facts.filter((fact): fact is Fact => Boolean(fact[1]));
}

function columnList(names: string[]): string {
  const more = names.length > MOST_COLUMNS ? ` and ${count(names.length - FIRST_COLUMNS)} more` : '';
  return (more ? names.slice(0, FIRST_COLUMNS) : names).join(', ') + more;
}

/** The answer, then how far to trust it, then the estimates. */
export function findingBlocks(finding: Finding, fileName: string): Block[] {
  const { result, story } = finding;
  const { lead, rest } = arrangeNotes(result.notes.filter((note) => note !== safeguardNote(result)));
  // The first warning of an inconclusive result says why it is so.
  const reason = isInconclusive(finding) ? rest.slice(0, 1).filter(({ kind }) => kind === 'warning') : [];
  return [
    { kind: 'title', text: titleOf(finding, fileName) },
    ...(lead ? [noteBlock(lead)] : []),
    { kind: 'verdict', text: headline(finding) },
    ...reason.map(noteBlock),
    ...(story.effect ? [{ kind: 'paragraph' as const, text: story.effect }] : []),
    { kind: 'facts', facts: testFacts(finding) },
    ...rest.slice(reason.length).map(noteBlock),
    ...story.tables.flatMap((whole): Block[] => {
      const { table, remark } = shortened(whole);
      const printed: Block = { kind: 'table', table: printTable(table, result.alpha) };
      return remark ? [printed, { kind: 'paragraph', text: remark }] : [printed];
    }),
  ];
}

/** Where the numbers and the method came from. */
export function sourceBlock({ result, story }: Finding): Block {
  return { kind: 'facts', facts: [...describeReading(result.reading), ['Reference', story.citation]] };
}

export function reportBlocks(finding: Finding, fileName: string): Block[] {
  return [...findingBlocks(finding, fileName), sourceBlock(finding)];
}
