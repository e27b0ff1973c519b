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
import { PREVIEW_CHARACTERS, type Column, type PreviewRow, type Wanted } from '../table';
import type { TableFile } from '../table-file';
import { Splitter, textOf } from '../text/records';
import { TypedRows, valueText } from './rows';
import type { TypedFile } from './types';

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
function layoutOf({ columns, notes, kind, origin, encoding }: TypedFile, format: Format): Layout {
  const refused = format.transpose ? 'transpose' : format.block ? 'block' : undefined;
  if (refused) throw new InputError(`format.${refused} does not apply to ${kind}.`, { key: 'format' });
  return {
    format,
    origin,
    encoding,
    splitter: new Splitter(','),
    decimal: format.decimal === undefined ? undefined : decimalOf(format.decimal),
    header: { line: 0, text: '', fields: [] },
    headers: columns.map(({ header }) => textOf(header)),
    merged: [],
    textual: columns.map(({ isNumber }) => !isNumber),
    durations: columns.map(({ isDuration = false }) => isDuration),
    declared: columns.map(({ declared }) => declared),
    numericColumns: columns.filter(({ isNumber }) => isNumber).length,
    filledWidth: columns.length,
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
function builderFor(
  { format, headers, textual, durations, declared }: Layout,
  { columns, marks, wanted }: Pass,
): TableBuilder {
  const readers = { '.': new CellReader('.', format.missing), ',': new CellReader(',', format.missing) };
  const places = new Map(columns.map((j, place) => [j, place]));
  const placeOf = (j: number): number => places.get(j) ?? -1;
  return new TableBuilder({
    headers: columns.map((j) => headers[j]),
    readers: columns.map((j) => readers[marks[j]]),
    textual: columns.map((j) => textual[j]),
    durations: columns.map((j) => durations[j]),
    declared: columns.map((j) => declared[j]),
    wanted: {
      numbers: wanted.numbers.map(placeOf),
      labels: new Map([...wanted.labels].map(([j, sought]) => [placeOf(j), sought])),
      units: wanted.units?.map(placeOf),
    },
  });
}

async function scan(file: TypedFile, layout: Layout, pass: Pass, monitor: Monitor): Promise<FileTable> {
  const { columns: read, earlier, wanted } = pass;
  const end = Math.min(file.rows, wanted.mostRows ?? Infinity);
  // Runs of one value pack to almost nothing, whatever their pages declare.
  refuseOverpacked(file.source, end * (read.length + NUMBER_BYTES * (wanted.numbers.length + wanted.labels.size)));
  const builder = builderFor(layout, pass);
  builder.store.reserve(end);
  const target = new TypedRows(builder);
  await file.visit(read, 0, end, ({ pages, row, rows }) => {
    stopIfCancelled(monitor);
    if (row > 0) monitor.progress('Reading the file', row / end);
    target.add(pages, row, rows);
  });

  const built = builder.finish();
  const names = distinctNames(layout.headers);
  const columns = [...(earlier?.columns ?? [])];
  for (const [place, j] of read.entries()) {
    const column = built.columns[place];
    columns[j] = {
      ...column,
      name: names[j],
      kind: file.columns[j].isIndex && column.kind === 'number' ? 'id' : column.kind,
    };
  }
  const codes = new Map([...built.codes].map(([place, rowCodes]) => [read[place], rowCodes]));
  const { preview } = earlier ?? built;
  const table = { ...built, layout, columns, wanted, codes, preview, skipped: [], skippedCount: 0, notes: [] };
  return { ...table, notes: [...layout.notes, ...columnNotes(table)] };
}

async function rowsBetween(file: TypedFile, first: number, last: number): Promise<PreviewRow[]> {
  const found: PreviewRow[] = [];
  await file.visit([...file.columns.keys()], first - 1, last, ({ pages, row, rows }) => {
    for (let i = 0; i < rows; i++) {
      const cells = pages.map(({ values, at }) => valueText(values[at + i]).slice(0, PREVIEW_CHARACTERS));
      found.push({ line: row + i + 1, cells });
    }
  });
  return found;
}

export function typedTable(file: TypedFile, format: Format): TableFile {
  const layout = layoutOf(file, format);
  const all = [...file.columns.keys()];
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
