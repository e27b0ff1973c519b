import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { root } from '../../../scripts/support/places';
import { rowXml, workbookParts, zipped } from '../../../scripts/support/workbook';
import { notesOf } from '../support';

export const SHEET = 'xl/worksheets/sheet1.xml';

export const fixture = (name) => readFileSync(join(root, 'test/fixtures/programs', name));

/** The table that the programs were given, as another parser reads it. A missing number is NaN. */
export const [plantNames, ...plants] = Papa.parse(fixture('plants.csv').toString().trim(), {
  dynamicTyping: true,
}).data.map((row) => row.map((cell) => cell ?? NaN));

export const partsOf = (rows, afterRows = '') =>
  workbookParts(rows.map((cells, i) => rowXml(cells, i + 1)).join(''), afterRows);

export const workbookOf = (rows, afterRows = '') => zipped(partsOf(rows, afterRows));

export const noteOf = (read, code) => notesOf(read).find((note) => note.code === code);

export const packageFile = (name) => readFileSync(join(root, 'test/fixtures/packages', name));
