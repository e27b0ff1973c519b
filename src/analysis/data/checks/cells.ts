import { BARE, PERCENT } from '../../../table/cells/cell';
import { isNumberForm, isTextForm } from '../../../table/rows/kinds';
import { EMPTY_CELLS, type Column, type Table } from '../../../table/table';
import type { ColumnLevels, Rows } from '../cells';
import type { Context } from '../context';
import type { ColumnFinding, RowFinding } from '../findings';
import { shareStem } from '../roles/families';
import { namesAmount, namesEventStatus, namesEventTime } from '../roles/header-words';
import { isSpoilt, repeats, type CastColumn, type Roles } from '../roles/profile';
import { nameOf } from '../roles/structure';

const MEASURED = /^[<>≤≥~]\s*[-+]?[\d.]|^[-+−(]? ?\d+(\D\d{3})*[.,]\d+(?![\d.,/-])/;
const WITH_UNIT = /^[-+−]?\d+ ?(?![ap]m$|st$|nd$|rd$|th$)[a-zµ°/]{1,5}$/i;

export function percentFindings(columns: Column[]): ColumnFinding[] {
  const signed = (column: Column): number => column.count((form) => (form & PERCENT) > 0);
  const percents = columns.filter((column) => signed(column) > 0);
  if (percents.length === 0) return [];
  const mixed = percents.filter((column) => signed(column) < column.count(isNumberForm));
  const shown = mixed.length > 0 ? mixed : percents;
  return [{ code: 'percent-signs', columns: shown.map(({ name }) => name), harmless: mixed.length === 0 }];
}

/** A column that was passed over as text may be measurements with units or limits, such as "3.2 kg" or "<0.05". */
export function nearlyNumericFindings({ cast }: Roles): ColumnFinding[] {
  const columns = cast.filter(({ role }) => role !== 'time' && role !== 'measurement').map(({ column }) => column);
  const column = columns.find((each) => {
    const { kind, labels } = each;
    const cells = each.cells.slice(0, 200);
    const measured = cells.filter(({ text }) => MEASURED.test(text) || (!labels && WITH_UNIT.test(text))).length;
    // In a column of labels, a whole number such as 3 is one more label, so only other numbers count.
    const numbers = each.count((form) => (labels ? form > BARE : form >= BARE));
    return kind === 'text' && (isSpoilt(each) || measured > cells.length / 2 || numbers > each.count(isTextForm) / 4);
  });
  const cell = column?.example(isTextForm);
  if (!column || !cell) return [];
  const harmless = column.labels !== undefined && column.count(isNumberForm) === 0 && !isSpoilt(column);
  return [{ code: 'nearly-numeric', column: column.name, cell: cell.text, line: cell.line, harmless }];
}

/** In a series, a line of bare delimiters may stand for a time with no values. */
export function emptyRowFindings({ skipped, lines }: Table, rows: Rows): RowFinding[] {
  const [first, last] = [lines[rows[0]], lines[rows[rows.length - 1]]].sort((a, b) => a - b);
  const empty = skipped.find(({ line, reason }) => reason === EMPTY_CELLS && line > first && line < last);
  return empty ? [{ code: 'empty-row', line: empty.line }] : [];
}

/** Warns of tested times that stand beside a status such as 0 and 1, or "dead" and "alive". */
export function censoringFindings({ roles: { cast }, choice, needs }: Context): ColumnFinding[] {
  const time = choice.columns.map((j) => cast[j]).find(({ words, min }) => namesEventTime(words) && min >= 0);
  if (!time || needs.series) return [];
  const isStatus = (each: CastColumn): boolean => {
    const { labels = [] } = each.column;
    if (each === time || labels.length < 2 || labels.length > 3) return false;
    if (labels.some((label) => /^(censored|dead|died|deceased)$/i.test(label))) return true;
    const isFlag = each.numeric
      ? each.whole && each.min >= 0 && each.max <= 3
      : labels.every((label) => /^(yes|no|y|n|true|false)$/i.test(label));
    return isFlag && namesEventStatus(each.words);
  };
  const status = cast.find(isStatus);
  return status ? [{ code: 'censored', time: nameOf(time), status: nameOf(status) }] : [];
}

const MOST_CODES = 9;

/** Whether some value is clearly rarer than one on each side of it. The counts of a rating seldom have such a dip. */
function hasDip({ values, sizes }: ColumnLevels): boolean {
  const counts = [...sizes.keys()].sort((a, b) => values[a] - values[b]).map((level) => sizes[level]);
  return counts.some((size, at) => {
    const rim = Math.min(Math.max(0, ...counts.slice(0, at)), Math.max(0, ...counts.slice(at + 1)));
    return rim > 2 * size && rim - size > 3 * Math.sqrt(rim + size);
  });
}

/** Says where the default tested 1, 2, 3 and so on as a rating. With no like column beside it, they may be codes. */
export function possibleCodeFindings({ table, roles: { cast }, choice, keys }: Context): ColumnFinding[] {
  if (!choice.byDefault || !table.layout || keys.stack) return [];
  const tested = choice.columns.map((j) => cast[j]).filter(({ role }) => role === 'measurement');
  const few = tested.filter((each) => each.numeric && each.whole && each.min >= 0 && each.max <= MOST_CODES + 2);
  const areSiblings = (a: CastColumn, b: CastColumn): boolean => a.max === b.max || shareStem([a, b]);
  const doubtful = few.filter(
    (each) =>
      each.min === 1 &&
      each.max <= MOST_CODES &&
      each.distinct() === each.max &&
      repeats(each) >= 4 &&
      !each.column.declared?.labelledValues &&
      !namesAmount(each.words) &&
      !few.some((other) => other !== each && areSiblings(each, other)),
  );
  if (doubtful.length === 0 || doubtful.length === tested.length) return [];
  const columns = doubtful.map(nameOf);
  const harmless = !doubtful.some((each) => hasDip(each.levels()));
  return [{ code: 'possible-codes', columns, exclude: [...(keys.exclude ?? []), ...columns], harmless }];
}
