import assert from 'node:assert/strict';
import { bytesSource, DataCache } from '../../src/analysis/data';
import { InputError } from '../../src/common/input-error';
import { unmonitored } from '../../src/common/monitor';
import { tellNote } from '../../src/questions/shared/notes';
import { openTable } from '../../src/table/open';

export const sourceOf = (content) => bytesSource('test.csv', Buffer.from(content));

export const load = (content, keys = {}, needs = {}) =>
  new DataCache().load(sourceOf(content), keys, { series: false, ...needs }, unmonitored);

export const rowsOf = ({ sample: { values, n, k } }) =>
  Array.from({ length: n }, (_, i) => [...values.subarray(i * k, (i + 1) * k)]);

/** The notes of a result, or the findings of a table or dataset in words. */
export const notesOf = ({ notes }) => notes.map((note) => ('text' in note ? note : tellNote(note)));

export const warningsOf = (read) => codesOf(read, 'warning');

/** The InputError that a promise rejects with, whose message must match every pattern. */
export async function refusal(promise, ...patterns) {
  const error = await promise.then(
    () => assert.fail('The input was accepted.'),
    (error) => error,
  );
  assert.ok(error instanceof InputError, error.stack);
  for (const pattern of patterns) assert.match(error.message, pattern);
  return error;
}

/** RUNS=20 multiplies the cases of each property, and SEED gives others. */
export const runs = (count) => ({
  seed: Number(process.env.SEED ?? 1),
  numRuns: count * Number(process.env.RUNS ?? 1),
});

export const opened = (content, keys = {}) =>
  openTable(content.chunks ? content : sourceOf(content), keys, unmonitored);

/** A file's table with every column kept: its names, and its rows of numbers and labels. */
export async function read(content, keys = {}) {
  const file = await opened(content, keys);
  const first = await file.glance(unmonitored);
  const all = [...first.columns.keys()];
  const isText = (j) => file.layout.textual[j];
  const wanted = { numbers: all.filter((j) => !isText(j)), labels: new Map(all.filter(isText).map((j) => [j, []])) };
  const table = await file.read(first, wanted, unmonitored);
  const { columns, codes, values } = table;
  const cellAt = (i, j) =>
    isText(j) ? columns[j].cells[codes.get(j)[i]].text : values[i * wanted.numbers.length + wanted.numbers.indexOf(j)];
  const rows = Array.from({ length: table.rows }, (_, i) => all.map((j) => cellAt(i, j)));
  return { ...table, names: columns.map(({ name }) => name), rows };
}

export const codesOf = (read, only) =>
  notesOf(read)
    .filter(({ kind }) => !only || kind === only)
    .map(({ code }) => code);
