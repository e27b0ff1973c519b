import { combinationsOf, lookedUp } from '../../../engine/numeric/labels';
import { MISSING } from '../../../table/cells/cell';
import type { Table } from '../../../table/table';
import { levelsOf, namesOf, slotsOf } from '../cells';
import type { Context } from '../context';

/**
 * For each row, the row of its unit that holds the column's value; undefined unless there are blanks to fill, and no
 * unit has two values. With `onceOnly`, most units must have written it just once, so that no true gap is filled.
 */
function sourceRows(units: Int32Array, values: Int32Array, onceOnly: boolean): Int32Array | undefined {
  const [source, written, blank] = [-1, 0, 0].map((start) => new Int32Array(units.length).fill(start));
  for (let row = 0; row < units.length; row++) {
    const unit = units[row];
    if (unit < 0) continue;
    if (values[row] < 0) blank[unit]++;
    else if (written[unit]++ === 0) source[unit] = row;
    else if (values[source[unit]] !== values[row]) return undefined;
  }
  const filled = written.filter((times, unit) => times > 0 && blank[unit] > 0).length;
  const repeated = written.filter((times) => times > 1).length;
  if (filled === 0 || (onceOnly && repeated > filled / 10)) return undefined;
  return units.map((unit, row) => (unit >= 0 && values[row] < 0 && source[unit] >= 0 ? source[unit] : row));
}

/** The same table, in which a group or a covariate that a unit has on one of its rows stands on all of them. */
export function withCarriedLabels({ table, choice, findings }: Context): Table {
  const unit = choice.occasions.length > 0 ? choice.subject : choice.cluster;
  const tested = [...choice.columns, ...choice.minus];
  const filtered = choice.filters.map(({ column }) => column);
  const gappy = [...new Set([...choice.labels, ...choice.factors, ...choice.covariates, ...filtered])].filter(
    (j) =>
      ![...unit, ...choice.occasions, ...tested].includes(j) && table.columns[j].count((form) => form === MISSING) > 0,
  );
  if (unit.length === 0 || gappy.length === 0) return table;
  const units = combinationsOf(
    unit.map((j) => levelsOf(table, j)),
    table.rows,
  ).codes;
  const width = table.wanted.numbers.length;
  const [codes, carried] = [new Map(table.codes), [] as number[]];
  let { values } = table;
  for (const j of gappy) {
    const isBetween = choice.occasions.length > 0 && choice.labels.includes(j);
    const sources = sourceRows(units, levelsOf(table, j).codes, !isBetween);
    if (!sources) continue;
    carried.push(j);
    const [cells, [slot]] = [codes.get(j), slotsOf(table, [j])];
    if (cells) codes.set(j, lookedUp(cells, sources));
    if (slot < 0) continue;
    if (values === table.values) values = values.slice();
    sources.forEach((source, row) => {
      if (Number.isNaN(values[row * width + slot])) values[row * width + slot] = values[source * width + slot];
    });
  }
  if (carried.length === 0) return table;
  findings.push({ code: 'carried-labels', columns: namesOf(table, carried), unit: namesOf(table, unit).join(' and ') });
  return { ...table, codes, values };
}
