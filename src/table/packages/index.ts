import { limits } from '../../common/limits';
import { stopIfCancelled, type Monitor } from '../../common/monitor';
import { damagedFile, fileError, pastLimit, refuseOverpacked } from '../refusals';
import { namedSheet, sheetNames, sheetQuestion, type SheetWords } from '../sheets';
import type { ByteSource } from '../source';
import type { FileKeys } from '../table-file';
import { encodingNamed } from '../text/encoding';
import type { StatisticalPackage } from '../text/signatures';
import type { TypedFile } from '../typed/types';
import { batchesOf, typedColumnsOf } from './columns';
import { readRFrames } from './r-frames';
import { readSasTransport } from './sas-transport';
import { readSpss } from './spss';
import { readStata } from './stata';
import type { PackageReader, StoredTable } from './stored';

const PACKAGES: Record<StatisticalPackage, { kind: string; table: string; read: PackageReader }> = {
  sav: { kind: 'an SPSS data file', table: 'table', read: readSpss },
  dta: { kind: 'a Stata data file', table: 'table', read: readStata },
  xpt: { kind: 'a SAS transport file', table: 'data set', read: readSasTransport },
  r: { kind: 'an R data file', table: 'data frame', read: readRFrames },
};

/** A file with one table ignores `sheet`, unless that table has a name. */
function chosenTable(tables: StoredTable[], key: FileKeys['sheet'], words: SheetWords): StoredTable {
  if (tables.length === 1 && (key === undefined || tables[0].name === '')) return tables[0];
  if (key !== undefined) return namedSheet(tables, key, words);
  throw sheetQuestion(`The file holds several ${words.table}s: ${sheetNames(tables)}.`, tables, words);
}

/** Opens the table in the file of a statistical package. `bytes` are those of `source`, unpacked if it is compressed. */
export async function openPackage(
  container: StatisticalPackage,
  source: ByteSource,
  bytes: Buffer,
  { format = {}, sheet }: FileKeys,
  monitor: Monitor,
): Promise<TypedFile> {
  const { name } = source;
  const { kind, read, table: noun } = PACKAGES[container];
  const refuse = (error: unknown): never => {
    throw error instanceof RangeError ? damagedFile(name, kind) : error;
  };
  function allow(unpacked: number): void {
    if (unpacked > limits.unpackedBytes.most) throw pastLimit(name, 'unpackedBytes');
    refuseOverpacked(source, unpacked);
  }
  const encoding = format.encoding === undefined ? undefined : encodingNamed(format.encoding);
  const tables = await read(bytes, { name, encoding, allow }).catch(refuse);
  const table = chosenTable(tables, sheet, { file: 'file', table: noun });
  const { rows, variables } = table;
  if (variables.length === 0) throw fileError(name, 'has no column of numbers, dates or text.');
  if (rows > limits.typedRows.most) throw pastLimit(name, 'typedRows');
  refuseOverpacked(source, rows * variables.length);

  const columns = typedColumnsOf(table, format.missing ?? [], () => stopIfCancelled(monitor));
  return {
    source,
    kind,
    origin: { container, ...(tables.length > 1 && { sheet: table.name, sheets: tables.map((each) => each.name) }) },
    encoding: table.encoding,
    columns,
    rows,
    notes: table.notes,
    async visit(wanted, first, end, take) {
      for (const [row, stop] of batchesOf(table, Math.max(0, first), Math.min(rows, end))) {
        take({ pages: wanted.map((j) => ({ values: columns[j].read(row, stop), at: 0 })), row, rows: stop - row });
      }
    },
  };
}
