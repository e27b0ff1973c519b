import { InputError } from '../../common/input-error';
import { stopIfCancelled, type Monitor } from '../../common/monitor';
import { CellReader } from '../cells/cell';
import { columnNotes } from '../column-notes';
import { withDecimalMarks } from '../decimal';
import { decimalOf, type Decimal, type Format } from '../format';
import { distinctNames } from '../layout/names';
import type { Layout } from '../layout/types';
import { NOTHING, type FileTable } from '../read';
import { refuseOverpacked } from '../refusals';
import { TableBuilder } from '../rows/builder';
import { withRandomAccess, type ByteSource } from '../source';
import { PREVIEW_CHARACTERS, type Column, type PreviewRow, type Wanted } from '../table';
import type { TableFile } from '../table-file';
import { Splitter, textOf } from '../text/records';
import { stretchesOf } from './cursor';
import { readFooter, type ParquetFile } from './footer';
import { ParquetRows, valueText } from './rows';

const GLANCE_ROWS = 24;
const NUMBER_BYTES = Float64Array.BYTES_PER_ELEMENT;
/** A column with more distinct cells than this in its first rows holds no labels. */
const FEW_CELLS = 50;

/** What one pass over the file reads. */
interface Pass {
  /** By position in the file. The others are described as `earlier` has them. */
  columns: number[];
  earlier?: FileTable;
  marks: Decimal[];
  wanted: Wanted;
}

/** The file's schema is its header, and all its rows are data. */
function layoutOf({ fields, notes }: ParquetFile, format: Format): Layout {
  const refused = format.transpose ? 'transpose' : format.block ? 'block' : undefined;
  if (refused) throw new InputError(`format.${refused} does not apply to a Parquet file.`, { key: 'format' });
  return {
    format,
    origin: { container: 'parquet' },
    encoding: 'utf-8',
    splitter: new Splitter(','),
    decimal: format.decimal === undefined ? undefined : decimalOf(format.decimal),
    header: { line: 0, text: '', fields: [] },
    headers: fields.map(({ header }) => textOf(header)),
    merged: [],
    textual: fields.map(({ isNumber }) => !isNumber),
    numericColumns: fields.filter(({ isNumber }) => isNumber).length,
    filledWidth: fields.length,
    bodyLine: 1,
    above: [],
    notes,
  };
}

/** The wanted columns and, unless they stand alone, those whose later rows could change what they are taken for. */
function columnsToRead({ columns }: FileTable, { numbers, labels, alone }: Wanted): number[] {
  const kept = new Set([...numbers, ...labels.keys()]);
  const isUnsettled = ({ kind, complete, cells }: Column): boolean =>
    kind === 'id' || (complete && cells.length <= FEW_CELLS);
  return [...columns.keys()].filter((j) => kept.has(j) || (!alone && isUnsettled(columns[j])));
}

/** A builder for just the columns of a pass. */
function builderFor({ format, headers, textual }: Layout, { columns, marks, wanted }: Pass): TableBuilder {
  const readers = { '.': new CellReader('.', format.missing), ',': new CellReader(',', format.missing) };
  const places = new Map(columns.map((j, place) => [j, place]));
  const placeOf = (j: number): number => places.get(j) ?? -1;
  return new TableBuilder({
    headers: columns.map((j) => headers[j]),
    readers: columns.map((j) => readers[marks[j]]),
    textual: columns.map((j) => textual[j]),
    wanted: {
      numbers: wanted.numbers.map(placeOf),
      labels: new Map([...wanted.labels].map(([j, sought]) => [placeOf(j), sought])),
    },
  });
}

async function scan(file: ParquetFile, layout: Layout, pass: Pass, monitor: Monitor): Promise<FileTable> {
  const { columns: read, earlier, wanted } = pass;
  const end = Math.min(file.rows, wanted.mostRows ?? Infinity);
  // Runs of one value pack to almost nothing, whatever their pages declare.
  refuseOverpacked(file.source, end * (read.length + NUMBER_BYTES * (wanted.numbers.length + wanted.labels.size)));
  const builder = builderFor(layout, pass);
  builder.store.reserve(end);
  await withRandomAccess(file.source, (readBytes) => {
    const target = new ParquetRows(builder);
    for (const { cursors, row, rows } of stretchesOf(file, readBytes, read, 0, end)) {
      stopIfCancelled(monitor);
      if (row > 0) monitor.progress('Reading the file', row / end);
      target.add(cursors, row, rows);
    }
  });

  const built = builder.finish();
  const names = distinctNames(layout.headers);
  const columns = [...(earlier?.columns ?? [])];
  for (const [place, j] of read.entries()) {
    const column = built.columns[place];
    columns[j] = {
      ...column,
      name: names[j],
      kind: file.fields[j].isIndex && column.kind === 'number' ? 'id' : column.kind,
    };
  }
  const codes = new Map([...built.codes].map(([place, rowCodes]) => [read[place], rowCodes]));
  const { preview } = earlier ?? built;
  const table = { ...built, layout, columns, wanted, codes, preview, skipped: [], skippedCount: 0, notes: [] };
  return { ...table, notes: [...layout.notes, ...columnNotes(table)] };
}

function rowsBetween(file: ParquetFile, first: number, last: number): Promise<PreviewRow[]> {
  const all = [...file.fields.keys()];
  return withRandomAccess(file.source, (read) => {
    const found: PreviewRow[] = [];
    for (const { cursors, row, rows } of stretchesOf(file, read, all, first - 1, last)) {
      for (let i = 0; i < rows; i++) {
        const cells = cursors.map(({ values, at }) => valueText(values[at + i]).slice(0, PREVIEW_CHARACTERS));
        found.push({ line: row + i + 1, cells });
      }
    }
    return found;
  });
}

export async function openParquet(source: ByteSource, format: Format): Promise<TableFile> {
  const file = await readFooter(source);
  const layout = layoutOf(file, format);
  const all = [...file.fields.keys()];
  return {
    layout,
    size: NUMBER_BYTES * file.rows * all.length,
    glance: (monitor) =>
      scan(
        file,
        layout,
        { columns: all, marks: all.map(() => '.'), wanted: { ...NOTHING, mostRows: GLANCE_ROWS } },
        monitor,
      ),
    read(earlier, wanted, monitor) {
      const columns = columnsToRead(earlier, wanted);
      return withDecimalMarks(earlier.columns, layout, (marks) =>
        scan(file, layout, { columns, earlier, marks, wanted }, monitor),
      );
    },
    rowsAround: (line, reach) => rowsBetween(file, line - reach, line + reach),
    explained: (error) => error,
  };
}
