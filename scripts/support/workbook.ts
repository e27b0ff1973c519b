import { strToU8, zipSync } from 'fflate';
import { addressOf } from '../../src/table/origin';

const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const RELATIONSHIPS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

function relationships(targets: [type: string, target: string][]): string {
  const items = targets.map(
    ([type, target], i) => `<Relationship Id="rId${i + 1}" Type="${RELATIONSHIPS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${items.join('')}</Relationships>`;
}

/** The XML of a row, whose number counts from 1. A cell that is undefined is left out. */
export function rowXml(cells: readonly (number | string | undefined)[], row: number): string {
  const written = cells.map((value, j) => {
    const address = addressOf(row, j + 1);
    if (typeof value !== 'string') return value === undefined ? '' : `<c r="${address}"><v>${value}</v></c>`;
    return `<c r="${address}" t="inlineStr"><is><t>${value.replace(/[&<]/g, (mark) => `&#${mark.charCodeAt(0)};`)}</t></is></c>`;
  });
  return `<row r="${row}">${written.join('')}</row>`;
}

/** The parts of a workbook with one sheet, "Data", by their paths. Strings and styles are named but not written. */
export function workbookParts(rowsXml: string, afterRows = ''): Record<string, string> {
  return {
    '_rels/.rels': relationships([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONSHIPS}"><sheets><sheet name="Data" sheetId="1" r:id="rId1"/></sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relationships([
      ['worksheet', 'worksheets/sheet1.xml'],
      ['sharedStrings', 'sharedStrings.xml'],
      ['styles', 'styles.xml'],
    ]),
    'xl/worksheets/sheet1.xml': `<worksheet xmlns="${MAIN}"><sheetData>${rowsXml}</sheetData>${afterRows}</worksheet>`,
  };
}

export function zipped(parts: Record<string, string | Uint8Array>, level: 0 | 6 = 6): Buffer {
  const files = Object.entries(parts).map(([path, part]): [string, Uint8Array] => [
    path,
    typeof part === 'string' ? strToU8(part) : part,
  ]);
  return Buffer.from(zipSync(Object.fromEntries(files), { level }));
}
