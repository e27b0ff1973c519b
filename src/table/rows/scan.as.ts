// AssemblyScript: the loop of the fast path. fast-rows.ts lays out the memory and reads what this cannot.
import { form as numberForm, isDigit, plainNumber, value as numberValue } from './plain-number.as';

/** Reads a cell through its text and stores its value and code. Returns its form, or -1 to give up the row. */
declare function readCell(column: i32, start: usize, end: usize, index: i32): i32;

const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const QUOTE = 34;
// As in cells/cell.ts.
const TEXT = 1;
const FORMS = 32;
// As in kernel.ts.
const NUMBERS = 0;
const FREE_TEXT = 2;
const REMEMBER = 256;

/** The bytes that describe a column, and the offsets of their fields. */
const COLUMN = 12;
const SLOT = 0;
const MARK = 4;
const MODE = 5;
const TEXTUAL = 6;
const DETAILED = 7;
/** The form of the column's cell in the row in hand. */
const FORM = 8;
const NO_BYTE = 256;

/** Short cells that `readCell` has seen: 16 bytes of text, the value, the code, the column with the length, the form. */
const MEMO_BITS = 12;
const MEMO_ENTRY = 40;

let width = 0;
let keptWidth = 0;
let missingCount = 0;
let delimiter: u32 = 0;
let blanks = false;
let longestRow: usize = 0;
let memo: usize, missing: usize, values: usize, kept: usize, counts: usize, codes: usize, columns: usize;

/** Where the last call of `readRows` stopped. */
export let position: usize = 0;

export function describe(j: i32, slot: i32, mark: u8, textual: bool, detailed: bool): void {
  const column = columns + j * COLUMN;
  store<i32>(column, slot, SLOT);
  store<u8>(column, mark, MARK);
  store<bool>(column, textual, TEXTUAL);
  store<bool>(column, detailed, DETAILED);
}

export function setMode(j: i32, mode: u8): void {
  store<u8>(columns + j * COLUMN, mode, MODE);
}

/** `table` holds the settings and then the addresses of the arrays, in the order read here. */
export function configure(table: usize): void {
  width = load<i32>(table, 0);
  keptWidth = load<i32>(table, 4);
  missingCount = load<i32>(table, 8);
  delimiter = load<u32>(table, 12);
  blanks = delimiter == SPACE;
  longestRow = load<usize>(table, 16);
  memo = load<usize>(table, 20);
  missing = load<usize>(table, 24);
  values = load<usize>(table, 28);
  kept = load<usize>(table, 32);
  counts = load<usize>(table, 36);
  codes = load<usize>(table, 40);
  columns = load<usize>(table, 44);
}

function endsCell(byte: u32): bool {
  return byte == delimiter || byte == LF || byte == CR || (blanks && byte == TAB);
}

function pastSpaces(start: usize, tabs: bool): usize {
  let at = start;
  while (load<u8>(at) == SPACE || (tabs && load<u8>(at) == TAB)) at++;
  return at;
}

/** The end of a cell, or 0 if it has a quote that does not close on its line. */
function cellEnd(start: usize): usize {
  let at = pastSpaces(start, delimiter != TAB);
  if (load<u8>(at) != QUOTE) {
    while (!endsCell(load<u8>(at))) at++;
    return blanks && at == start ? 0 : at;
  }
  let byte: u32;
  do byte = load<u8>(++at);
  while (byte != QUOTE && byte != LF && byte != CR);
  if (byte != QUOTE) return 0;
  return blanks ? at + 1 : pastSpaces(at + 1, false);
}

/** Dates, times and codes such as S104, which are surely text and no word of a summary. */
function isSerialText(from: usize, to: usize): bool {
  const quoted = usize(load<u8>(from) == QUOTE);
  const start = from + quoted;
  let at = start;
  while (isDigit(load<u8>(at))) at++;
  const mark = load<u8>(at);
  if (at > start) return (mark == 45 || mark == 47 || mark == 58) && at + 1 < to && isDigit(load<u8>(at + 1));
  while (u32(load<u8>(at) | 32) - 97 < 26) at++;
  // Currencies have three letters, or are "kr".
  if (at == start || at - start == 3 || load<u8>(start) == 107) return false;
  if (load<u8>(at) == 45 || load<u8>(at) == 95) at++;
  return at < to && isDigit(load<u8>(at));
}

function firstBytes(start: usize, count: i32): u64 {
  return count <= 0 ? 0 : count >= 8 ? load<u64>(start) : load<u64>(start) & ((u64(1) << u64(count << 3)) - 1);
}

function rememberedCell(column: i32, start: usize, end: usize, index: i32): i32 {
  const length = i32(end - start);
  if (length > 16) return readCell(column, start, end, index) & ~REMEMBER;
  const low = firstBytes(start, length);
  const high = firstBytes(start + 8, length - 8);
  const hash = (low + high * 31 + u64(column) * 0x10001000) * ((u64(0x9e3779b9) << 32) | 0x7f4a7c15);
  const entry = memo + usize(hash >> (64 - MEMO_BITS)) * MEMO_ENTRY;
  const owner = ((column + 1) << 5) | length;
  if (load<u64>(entry) == low && load<u64>(entry, 8) == high && load<i32>(entry, 28) == owner) {
    store<f64>(values + (index << 3), load<f64>(entry, 16));
    store<i32>(codes + (index << 2), load<i32>(entry, 24));
    return load<i32>(entry, 32);
  }
  const form = readCell(column, start, end, index);
  if (form < REMEMBER) return form;
  store<u64>(entry, low);
  store<u64>(entry, high, 8);
  store<f64>(entry, load<f64>(values + (index << 3)), 16);
  store<i32>(entry, load<i32>(codes + (index << 2)), 24);
  store<i32>(entry, owner, 28);
  store<i32>(entry, form - REMEMBER, 32);
  return form - REMEMBER;
}

function isMissingValue(value: f64): bool {
  for (let i = 0; i < missingCount; i++) if (load<f64>(missing + (i << 3)) == value) return true;
  return false;
}

/** What `anyCell` read, beside the value that it stored. */
let cellForm = 0;

/** Reads a cell that is not a bare number between delimiters. Returns its end, or 0 to give up the row. */
function anyCell(start: usize, j: i32, index: i32): usize {
  const column = columns + j * COLUMN;
  const mode = load<u8>(column, MODE);
  if (mode == NUMBERS) {
    const first = pastSpaces(start, false);
    const quoted = load<u8>(first) == QUOTE;
    const mark = u32(load<u8>(column, MARK));
    let end = plainNumber(first + usize(quoted), mark == delimiter && !quoted ? NO_BYTE : mark, false);
    if (end && quoted) end = load<u8>(end) == QUOTE ? end + 1 : 0;
    if (end && !blanks) end = pastSpaces(end, false);
    if (end && endsCell(load<u8>(end)) && !isMissingValue(numberValue)) {
      store<f64>(values + (index << 3), numberValue);
      cellForm = numberForm;
      return end;
    }
  }
  const end = cellEnd(start);
  if (!end || !endsCell(load<u8>(end))) return 0;
  if (mode == FREE_TEXT && isSerialText(start, end)) {
    store<f64>(values + (index << 3), Infinity);
    cellForm = TEXT;
  } else cellForm = rememberedCell(j, start, end, index);
  return cellForm < 0 ? 0 : end;
}

/** Takes back the counts of the first cells of a row that is given up. */
function uncount(cells: i32): void {
  for (let j = 0; j < cells; j++) {
    const count = counts + ((j * FORMS + load<u8>(columns + j * COLUMN, FORM)) << 2);
    store<u32>(count, load<u32>(count) - 1);
  }
}

/** Counts and stores a cell. False if it is the first of its form, which the general path keeps as an example. */
function keep(row: i32, j: i32, value: f64, form: i32): bool {
  const column = columns + j * COLUMN;
  const counter = counts + ((j * FORMS + form) << 2);
  const count = load<u32>(counter);
  if (count == 0 && load<u8>(column, DETAILED)) return false;
  store<u32>(counter, count + 1);
  store<u8>(column, form, FORM);
  store<f64>(values + ((row * width + j) << 3), value);
  const slot = load<i32>(column, SLOT);
  if (slot >= 0) store<f64>(kept + ((row * keptWidth + slot) << 3), value);
  return true;
}

/** Where `shortNumbers` stopped: just past the delimiter or line break after its last cell. */
let cursor: usize = 0;

/** The hot loop: reads bare numbers from column `from` on, and returns the column at which it stopped. */
function shortNumbers(start: usize, row: i32, from: i32): i32 {
  const last = width - 1;
  const separator = delimiter;
  let at = start;
  let j = from;
  for (; j <= last; j++) {
    const mark = u32(load<u8>(columns + j * COLUMN, MARK));
    if (load<u8>(columns + j * COLUMN, MODE) != NUMBERS || mark == separator) break;
    const end = inline.always(plainNumber(at, mark, true));
    const next = u32(load<u8>(end));
    if (!end || (j < last ? next != separator : next != LF && next != CR)) break;
    if (!inline.always(keep(row, j, numberValue, numberForm))) break;
    at = end + 1;
  }
  cursor = at;
  return j;
}

/** Reads and counts one row. Returns the end of its line, or 0 if it is not plain. */
function readRow(start: usize, row: i32): usize {
  let at = start;
  let measured = false;
  let j = 0;
  while (j < width) {
    if (missingCount == 0) {
      const from = j;
      j = shortNumbers(at, row, j);
      at = cursor;
      if (j > from) measured = true;
      if (j == width) break;
    }
    let end = anyCell(blanks ? pastSpaces(at, true) : at, j, row * width + j);
    if (end && blanks && j == width - 1) end = pastSpaces(end, true);
    const endsLine = load<u8>(end) == LF || load<u8>(end) == CR;
    if (!end || endsLine != (j == width - 1)) break;
    if (!keep(row, j, load<f64>(values + ((row * width + j) << 3)), cellForm)) break;
    if (cellForm > TEXT && !load<u8>(columns + j * COLUMN, TEXTUAL)) measured = true;
    at = end + 1;
    j++;
  }
  if (j == width && measured && at - 1 - start <= longestRow) return at - 1;
  uncount(j);
  return 0;
}

/** Reads up to `most` plain rows that start before `stop`, and returns how many. */
export function readRows(start: usize, stop: usize, most: i32): i32 {
  let at = start;
  let rows = 0;
  for (; rows < most && at < stop; rows++) {
    const end = readRow(at, rows);
    if (!end) break;
    at = end + (load<u16>(end) == CR + (LF << 8) ? 2 : 1);
  }
  position = at;
  return rows;
}
