import type { Note } from '../../../common/note';
import { listed, quoted } from '../../../common/words';
import { BARE, PERCENT } from '../../../table/cells/cell';
import { isNumberForm, isTextForm } from '../../../table/rows/kinds';
import { EMPTY_CELLS, type Column, type Table } from '../../../table/table';
import type { Rows } from '../cells';
import type { Roles } from '../roles';

const MEASURED = /^[<>≤≥~]\s*[-+]?[\d.]|^[-+−(]? ?\d+(\D\d{3})*[.,]\d+(?![\d.,/-])/;
const WITH_UNIT = /^[-+−]?\d+ ?(?![ap]m$|st$|nd$|rd$|th$)[a-zµ°/]{1,5}$/i;

export function percentNotes(columns: Column[]): Note[] {
  const signed = (column: Column): number => column.count((form) => (form & PERCENT) > 0);
  const percents = columns.filter((column) => signed(column) > 0);
  if (percents.length === 0) return [];
  const mixed = percents.filter((column) => signed(column) < column.count(isNumberForm));
  const names = listed(
    (mixed.length > 0 ? mixed : percents).map(({ name }) => quoted(name)),
    'and',
    6,
  );
  const text = `${mixed.length > 0 ? `Only some cells of ${names} have a percent sign` : `Percent signs in ${names} were left off`}: 12% was read as 12.`;
  return [{ kind: mixed.length > 0 ? 'warning' : 'info', code: 'percent-signs', text }];
}

/** A column that was passed over as text may be measurements with units or limits, such as "3.2 kg" or "<0.05". */
export function nearlyNumericNotes({ cast }: Roles): Note[] {
  const columns = cast.filter(({ role }) => role !== 'time').map(({ column }) => column);
  const column = columns.find((each) => {
    const { kind, labels } = each;
    const cells = each.cells.slice(0, 200);
    const measured = cells.filter(({ text }) => MEASURED.test(text) || (!labels && WITH_UNIT.test(text))).length;
    // In a column of labels, a whole number such as 3 is one more label, so only other numbers count.
    const numbers = each.count((form) => (labels ? form > BARE : form >= BARE));
    return kind === 'text' && (measured > cells.length / 2 || numbers > each.count(isTextForm) / 4);
  });
  const cell = column?.example(isTextForm);
  if (!column || !cell) return [];
  const text = `Column ${quoted(column.name)} looks like measurements, but was not tested: most of its cells are not plain numbers, such as ${quoted(cell.text)} on line ${cell.line}.`;
  const isLabels = column.labels && column.count(isNumberForm) === 0;
  return [{ kind: isLabels ? 'info' : 'warning', code: 'nearly-numeric', text }];
}

/** In a series, a line of bare delimiters may stand for a time with no values. */
export function emptyRowNotes({ skipped, lines }: Table, rows: Rows): Note[] {
  const [first, last] = [lines[rows[0]], lines[rows[rows.length - 1]]].sort((a, b) => a - b);
  const empty = skipped.find(({ line, reason }) => reason === EMPTY_CELLS && line > first && line < last);
  if (!empty) return [];
  const text = `Line ${empty.line} has only empty cells and was skipped. If it is a time with no values, the series has a gap there.`;
  return [{ kind: 'warning', code: 'empty-row', text }];
}
