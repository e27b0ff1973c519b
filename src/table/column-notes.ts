import type { Note } from '../common/note';
import { plural, quoted } from '../common/words';
import { FLAGGED } from './cells/cell';
import { withoutFlag } from './cells/flags';
import { isNumberedLikeSections } from './rows/kinds';
import type { Table } from './table';

function flagNotes({ columns, wanted }: Table): Note[] {
  const isFlagged = (form: number): boolean => form === FLAGGED;
  const flagged = wanted.numbers.map((j) => columns[j]).filter((column) => column.count(isFlagged) > 0);
  const cell = flagged.at(0)?.example(isFlagged);
  if (!cell) return [];
  const cells = flagged.reduce((sum, column) => sum + column.count(isFlagged), 0);
  const text =
    `A flag after the number was left off in ${plural(cells, 'cell')}: ` +
    `${quoted(cell.text)} in column ${quoted(flagged[0].name)} was read as ${withoutFlag(cell.text)}.`;
  return [{ kind: 'info', code: 'flagged-numbers', text }];
}

function sectionNotes({ columns, wanted }: Table): Note[] {
  const column = [...wanted.labels.keys()]
    .map((j) => columns[j])
    .find((each) => each.kind !== 'text' && isNumberedLikeSections(each));
  if (!column) return [];
  const text = `In column ${quoted(column.name)}, labels such as 1.1 and 1.10 were kept apart, although they are equal as numbers.`;
  return [{ kind: 'info', code: 'numbered-labels', text }];
}

/** How the cells of the kept columns were read, where that is not plain to see. */
export function columnNotes(table: Table): Note[] {
  return [...flagNotes(table), ...sectionNotes(table)];
}
