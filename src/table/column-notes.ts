import { FLAGGED } from './cells/cell';
import { withoutFlag } from './cells/flags';
import { decimalNotes } from './decimal';
import type { ReadingFinding } from './findings';
import type { Format } from './format';
import { isNumberedLikeSections, isNumberForm } from './rows/kinds';
import type { Column, Table } from './table';

/** The labels with which questionnaires mark the lack of an answer. */
const NO_ANSWER =
  /refus|declin|(do ?n.?t|not) (know|appl|ask|answer|record|state|report|avail)|unknown|missing|no (answer|response|data)|inapplicable|skipped|prefer not|^(n\/?a|dk|iap)$|keine angabe|wei(ß|ss) nicht|verweigert|ne sait pas|no sabe/i;

function flagNotes({ columns, wanted }: Table): ReadingFinding[] {
  const isFlagged = (form: number): boolean => form === FLAGGED;
  const flagged = wanted.numbers.map((j) => columns[j]).filter((column) => column.count(isFlagged) > 0);
  const cell = flagged.at(0)?.example(isFlagged)?.text;
  if (cell === undefined) return [];
  const count = flagged.reduce((sum, column) => sum + column.count(isFlagged), 0);
  return [{ code: 'flagged-numbers', count, column: flagged[0].name, cell, figure: withoutFlag(cell) ?? cell }];
}

function sectionNotes({ columns, wanted }: Table): ReadingFinding[] {
  const column = [...wanted.labels.keys()]
    .map((j) => columns[j])
    .find((each) => each.kind !== 'text' && isNumberedLikeSections(each));
  return column ? [{ code: 'numbered-labels', column: column.name }] : [];
}

/** How the cells of the kept columns were read, where that is not plain to see. */
export function columnNotes(table: Table): ReadingFinding[] {
  return [...flagNotes(table), ...sectionNotes(table)];
}

function durationNotes(used: readonly Column[]): ReadingFinding[] {
  const column = used.find(({ isDuration }) => isDuration);
  const cell = column?.example(isNumberForm)?.text;
  return column && cell
    ? [{ code: 'durations', column: column.name, cell, seconds: column.reader.numberIn(cell) }]
    : [];
}

function labelledCodeNotes(used: readonly Column[], format: Format): ReadingFinding[] {
  for (const { name: column, declared } of used) {
    const { codes = [], levels = [], labelledValues } = declared ?? {};
    const labelled = labelledValues ?? codes.map((code, i): [number, string] => [code, levels[i]]);
    const [value, label] = labelled.find(([, text]) => NO_ANSWER.test(text)) ?? [];
    if (value !== undefined && label !== undefined) return [{ code: 'labelled-code', column, value, label, format }];
  }
  return [];
}

/** All that the reader has to say to a test that takes its numbers from the `used` columns. */
export function readingNotes({ notes, columns, layout }: Table, used: readonly Column[]): ReadingFinding[] {
  if (!layout) return notes;
  return [
    ...notes,
    ...decimalNotes(used, columns, layout),
    ...durationNotes(used),
    ...labelledCodeNotes(used, layout.format),
  ];
}
