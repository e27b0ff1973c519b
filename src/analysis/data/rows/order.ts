import { InputError } from '../../../common/input-error';
import type { Json } from '../../../common/note';
import { quoted } from '../../../common/words';
import { keepOrderRemedy } from '../../../questions/shared/notes/rows';
import type { Table } from '../../../table/table';
import { cellPlace, isStretch, namesOf, type Rows } from '../cells';
import type { Context } from '../context';
import type { RowFinding } from '../findings';
import type { CastColumn, Roles } from '../roles/profile';
import { nameOf } from '../roles/structure';
import { holesIn } from '../time/holes';
import { timesOf, type Times } from '../time/times';

/** How many steps from one time to the next go up, go down and stay. */
function directions({ values }: Times, rows: Rows): { up: number; down: number; level: number } {
  const found = { up: 0, down: 0, level: 0 };
  let last = NaN;
  for (const row of rows) {
    if (values[row] > last) found.up++;
    else if (values[row] < last) found.down++;
    else if (values[row] === last) found.level++;
    if (!Number.isNaN(values[row])) last = values[row];
  }
  return found;
}

/** The label whose levels each have a time only once, judged on the surveyed rows. */
function separatorOf({ cast }: Roles, { values }: Times, rows: Rows): CastColumn | undefined {
  const scored = cast
    .filter(({ role }) => role === 'label' || role === 'id')
    .slice(0, 40)
    .flatMap((each) => {
      const { codes } = each.levels();
      const seen = rows.filter((row) => row < codes.length);
      const levels = new Set(Array.from(seen, (row) => codes[row])).size;
      const separates = new Set(Array.from(seen, (row) => `${codes[row]} ${values[row]}`)).size >= 0.98 * seen.length;
      return separates && levels > 1 && 2 * levels <= seen.length ? [{ each, levels }] : [];
    });
  return scored.sort((a, b) => a.levels - b.levels).at(0)?.each;
}

function repeatedTimes({ roles, keys }: Context, times: Times, sorted: Rows, columns: string[]): RowFinding {
  const repeats = sorted.filter((row, i) => i > 0 && times.values[row] === times.values[sorted[i - 1]]);
  const separator = repeats.length > sorted.length / 10 ? separatorOf(roles, times, sorted) : undefined;
  const found = { rows: repeats.length, columns, isCalendar: times.calendar, example: times.textOf(repeats[0]) };
  if (!separator) return { code: 'repeated-dates', ...found, harmless: repeats.length <= sorted.length / 100 };
  const name = nameOf(separator);
  const { codes, names } = separator.levels();
  const present = [...new Set(Array.from(sorted, (row) => names[codes[row]] as string | undefined))].filter(
    (label) => label !== undefined,
  );
  const series = { column: name, labels: present.slice(0, 6), where: { ...keys.where } as Record<string, Json> };
  return { code: 'repeated-dates', ...found, series };
}

function holeFindings(table: Table, times: Times, rows: Rows, columns: string[]): RowFinding[] {
  const dated = rows.filter((row) => !Number.isNaN(times.values[row]));
  const values = Float64Array.from(dated, (row) => times.values[row]);
  const { holes, even } = holesIn(values, times.calendar);
  // Rows with no time may be what fills a hole.
  if (holes.length === 0 || dated.length < rows.length) return even ? [] : [{ code: 'uneven-dates', columns }];
  const widest = holes.reduce((a, b) => (values[b] - values[b - 1] > values[a] - values[a - 1] ? b : a));
  const edges = [0, ...holes, rows.length];
  const longest = edges
    .slice(1)
    .reduce((most, end, i) => (end - edges[i] > edges[most + 1] - edges[most] ? i : most), 0);
  const stretch = rows.slice(edges[longest], edges[longest + 1]).sort();
  const [first, last] = [stretch[0], stretch[stretch.length - 1]];
  const fits =
    isStretch(stretch) ||
    rows.every((row, i) => (i >= edges[longest] && i < edges[longest + 1]) || row < first || row > last);
  const [from, to] = [rows[widest - 1], rows[widest]].map((row) => times.textOf(row));
  const hole = { columns, from, to, line: table.lines[rows[widest]], holes: holes.length };
  return [{ code: 'date-gap', ...hole, ...(fits && { longest: [first + 1, last + 1] }) }];
}

function refuseUndated(table: Table, times: Times, row: number, j: number): never {
  const { words, place } = cellPlace(table, row, j);
  const text = times.textOf(row).trim();
  const fault =
    table.columns[j].complete || !table.codes.has(j) || text !== ''
      ? `${words} ${text === '' ? 'is empty' : `has ${quoted(text)}, which is no date`}`
      : 'the column has too many different dates to sort. Sort the file first';
  throw new InputError(`The rows are not in order of time, and cannot be sorted: ${fault}.`, {
    keyAdvice: 'Set order to "file" to take them as they are.',
    ...place,
    fixes: [keepOrderRemedy],
  });
}

/** Puts rows in order of time, and notes what keeps them from being one even series. */
export function inOrderOfTime(context: Context, rows: Rows): { rows: Rows; sortedBy?: string } {
  const { table, choice, keys, findings } = context;
  if (choice.times.length === 0) return { rows };
  const names = namesOf(table, choice.times);
  const times = timesOf(context, rows, choice.times);
  if (!times && keys.order === undefined) return { rows };
  if (!times)
    throw new InputError(`Column ${quoted(names[0])} holds neither numbers nor dates, so it cannot order the rows.`, {
      key: 'order',
      column: names[0],
    });

  const { up, down } = directions(times, rows);
  const undated = rows.find((row) => Number.isNaN(times.values[row]));
  if (up > 0 && down > 0 && undated !== undefined) refuseUndated(table, times, undated, choice.times[0]);
  const sorted =
    down === 0
      ? rows
      : up === 0
        ? rows.toReversed()
        : rows.toSorted((a, b) => times.values[a] - times.values[b] || a - b);
  const { level } = directions(times, sorted);
  const isMixed = level > rows.length / 10;
  if (level > 0) findings.push(repeatedTimes(context, times, sorted, names));
  if (!isMixed) findings.push(...holeFindings(table, times, sorted, names));
  // Several series that each run forward, one below another, are better left so than dealt together.
  if (down === 0 || (isMixed && up > 2 * down && keys.order === undefined)) return { rows };
  findings.push({ code: 'sorted-rows', columns: names, wasReversed: up === 0 });
  return { rows: sorted, sortedBy: names[0] };
}
