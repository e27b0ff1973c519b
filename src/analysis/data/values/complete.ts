import { InputError } from '../../../common/input-error';
import type { Fix, Json } from '../../../common/note';
import { newDoubles } from '../../../common/shared-memory';
import { quoted } from '../../../common/words';
import type { Sample } from '../../../engine/numeric/sample';
import type { Table } from '../../../table/table';
import { cellPlace, isStretch, keepRows, labelTest, namesOf, slotsOf, type Rows } from '../cells';
import { refuseStacking } from '../columns/defaults';
import { labellingColumns, numberColumns, type CompleteRows, type Context } from '../context';
import { derivedNames, deriveNumbers } from './derive';

const NO_ROWS = new Uint32Array(0);

/** For a row, the first of the columns in which it has no number. */
function firstMissing(table: Table, columns: number[]): (row: number) => number | undefined {
  const [slots, width] = [slotsOf(table, columns), table.wanted.numbers.length];
  return (row) => {
    for (let at = 0; at < slots.length; at++)
      if (Number.isNaN(table.values[row * width + slots[at]])) return columns[at];
    return undefined;
  };
}

/** The sample without its dropped rows. It is closed up in place unless it shares the table's memory. */
function compacted(sample: Sample, candidates: Rows, rows: Rows, table: Table): Sample {
  const { values, k } = sample;
  const n = rows.length;
  if (n === sample.n) return sample;
  const target = values.buffer === table.values.buffer ? newDoubles(n * k) : values;
  for (let i = 0, from = 0; i < n; i++, from++) {
    while (candidates[from] !== rows[i]) from++;
    for (let j = 0; j < k; j++) target[i * k + j] = values[from * k + j];
  }
  return { values: target.subarray(0, n * k), n, k };
}

/** Whether a row has every label and covariate of the design. */
export function designTest({ table, choice }: Context): (row: number) => boolean {
  const labelTests = labellingColumns(choice).map((j) => labelTest(table, j));
  const missingCovariate = firstMissing(table, choice.covariates);
  return (row) => {
    for (const hasLabel of labelTests) if (!hasLabel(row)) return false;
    return missingCovariate(row) === undefined;
  };
}

function refuseGap({ table, choice, keys }: Context, selected: Rows): void {
  const missingIn = firstMissing(table, numberColumns(choice));
  const isFull = (row: number): boolean => missingIn(row) === undefined;
  const [first, last] = [selected.findIndex(isFull), selected.findLastIndex(isFull)];
  const at = selected.findIndex((row, i) => i > first && i < last && !isFull(row));
  if (at < 0) return;
  const { words, place } = cellPlace(table, selected[at], missingIn(selected[at]) as number);
  const before = selected.slice(0, at).sort();
  const inOrder = isStretch(before) || selected.every((row, i) => i === 0 || row > selected[i - 1]);
  const excluded = [...(keys.exclude ?? []), place.column] as Json;
  const fixes: Fix[] = [
    { label: 'Close up the gaps', set: { gaps: 'skip' } },
    ...(inOrder ? [{ label: 'Use the rows before the gap', set: { rows: [before[0] + 1, before[at - 1] + 1] } }] : []),
    ...(choice.byDefault && choice.columns.length > 1
      ? [{ label: `Leave out "${place.column}"`, set: { exclude: excluded } }]
      : []),
  ];
  throw new InputError(`The series has a gap: ${words} is missing.`, {
    keyAdvice: 'Set gaps to skip to close it up, or rows to a stretch with no gap.',
    ...place,
    question: `The series has a gap: ${words} is missing. What should be done?`,
    fixes,
  });
}

export function completeRows(context: Context, selected: Rows): CompleteRows {
  const { table, choice, keys, needs } = context;
  const missingIn = firstMissing(table, numberColumns(choice));
  const inputs =
    keys.gaps === 'skip' && !table.finite ? keepRows(selected, (row) => missingIn(row) === undefined) : selected;
  const derived = deriveNumbers(table, inputs, choice, keys);
  const against =
    choice.against.length > 0
      ? deriveNumbers(table, inputs, { columns: choice.against, minus: [] }, { transform: keys.transform })
      : undefined;
  const candidates = inputs.subarray(inputs.length - derived.n);

  const hasDesign = designTest(context);
  const hasNumbers = (i: number): boolean =>
    !Number.isNaN(derived.values[i * derived.k]) && !(against && Number.isNaN(against.values[i * against.k]));
  const isComplete = (row: number, i: number): boolean => (table.finite || hasNumbers(i)) && hasDesign(row);
  const rows = table.finite && labellingColumns(choice).length === 0 ? candidates : keepRows(candidates, isComplete);
  const incomplete = rows === candidates ? NO_ROWS : keepRows(candidates, (row, i) => !isComplete(row, i));
  const skipped = inputs === selected ? NO_ROWS : keepRows(selected, (row) => missingIn(row) !== undefined);
  if (needs.series && rows.length > 0 && incomplete.length > 0) refuseGap(context, inputs);
  return {
    rows,
    sample: compacted(derived, candidates, rows, table),
    ...(against && { against: compacted(against, candidates, rows, table) }),
    dropped: skipped.length === 0 ? incomplete : Uint32Array.from([...skipped, ...incomplete]).sort(),
    inputs,
  };
}

/** The values of all the columns as one, each labelled with its column. An empty cell is no value, and loses no row. */
export function stackedRows(context: Context, selected: Rows): CompleteRows {
  const { table, choice, keys } = context;
  const names = derivedNames(namesOf(table, choice.columns), namesOf(table, choice.minus), keys);
  if (names.length < 2)
    refuseStacking(`Stacking needs a column for each of two or more groups, and there is only ${quoted(names[0])}.`);
  const parts = choice.columns.map((j, at) =>
    completeRows({ ...context, choice: { ...choice, columns: [j], minus: choice.minus.slice(at, at + 1) } }, selected),
  );
  const empty = parts.findIndex(({ rows }) => rows.length === 0);
  if (empty >= 0)
    throw new InputError(`Column ${quoted(names[empty])} has no value in the rows used.`, {
      key: 'columns',
      column: names[empty],
    });
  const n = parts.reduce((sum, { rows }) => sum + rows.length, 0);
  const [rows, values, codes] = [new Uint32Array(n), new Float64Array(n), new Int32Array(n)];
  let start = 0;
  for (const [code, part] of parts.entries()) {
    rows.set(part.rows, start);
    values.set(part.sample.values, start);
    codes.fill(code, start, (start += part.rows.length));
  }
  return {
    rows,
    sample: { values, n, k: 1 },
    stacked: { column: 'group', names, codes },
    dropped: new Uint32Array(0),
    inputs: rows,
  };
}
