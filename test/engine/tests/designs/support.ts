import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after } from 'node:test';
import { csvLines } from '../../../../src/common/csv';

const folder = mkdtempSync(join(tmpdir(), 'rankwise-designs-'));
after(() => rmSync(folder, { recursive: true }));
let files = 0;

/** A CSV file with a column for each key of the records. */
export function fileOf(records) {
  const file = join(folder, `${files++}.csv`);
  writeFileSync(file, csvLines([Object.keys(records[0]), ...records.map(Object.values)]));
  return file;
}

export const codesOf = (result, kind) =>
  result.notes.filter((note) => !kind || note.kind === kind).map(({ code }) => code);
export const termNamed = (result, name) => result.estimates.terms.find(({ term }) => term === name);
