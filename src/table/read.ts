import { stopIfCancelled, unmonitored, type Monitor } from '../common/monitor';
import { wakeHelpers } from '../common/parallel';
import { CellReader } from './cells/cell';
import { withDecimalMarks } from './decimal';
import type { Decimal } from './format';
import type { Layout } from './layout/layout';
import { Body } from './rows/body';
import { TableBuilder } from './rows/builder';
import { FastRows } from './rows/fast-rows';
import { SHARED_BYTES } from './rows/scan-ahead';
import type { ByteSource } from './source';
import type { Table, Wanted } from './table';
import { TextWindow } from './text/window';

export interface FileTable extends Table {
  layout: Layout;
}

export const NOTHING: Wanted = { numbers: [], labels: new Map() };
const GLANCE_ROWS = 24;
const GLANCE_BYTES = 2 ** 18;

interface Scan {
  marks: Decimal[];
  wanted: Wanted;
  /** Stop after the first rows. */
  glance?: boolean;
  /** Send every line down the general path. */
  general?: boolean;
}

function scan(source: ByteSource, layout: Layout, options: Scan, monitor: Monitor): Promise<FileTable> {
  const { format, splitter } = layout;
  const readers = { '.': new CellReader('.', format.missing), ',': new CellReader(',', format.missing) };
  const builder = new TableBuilder({
    headers: layout.headers.map((header) => (layout.header ? header : undefined)),
    readers: options.marks.map((mark) => readers[mark]),
    wanted: options.wanted,
    textual: layout.textual,
    durations: layout.durations,
    declared: layout.declared,
  });
  if (source.size >= SHARED_BYTES) wakeHelpers();
  const { store } = builder;
  const body = new Body(layout, builder);
  const hasFastPath = !options.general && !options.glance && FastRows.suits(layout);

  return TextWindow.over(source, format, async (window) => {
    await window.seek(layout.bodyLine);
    const start = window.offset;
    let fast: FastRows | undefined;
    const seenEnough = (): boolean =>
      options.glance === true && store.rows > 2 && (store.rows >= GLANCE_ROWS || window.offset - start > GLANCE_BYTES);
    while (!seenEnough() && (await window.slide())) {
      stopIfCancelled(monitor);
      if (store.rows > 0 && !format.block) {
        // Reserve once for the whole file, from the rows per byte so far, so that nothing large is copied.
        const expected = (store.rows * (window.offset - window.at + window.end)) / window.progress / window.offset;
        if (expected > store.lines.length) store.reserve(Math.ceil(1.2 * expected));
        monitor.progress('Reading the file', window.progress);
      }
      while (window.ready && !seenEnough()) {
        if (hasFastPath && body.settled) (fast ??= new FastRows(window, layout, builder, body.doubtful)).read();
        if (window.ready) body.take(splitter.read(window));
      }
    }
    body.finish();
    const [skipped, skippedCount] = [body.skips.first(), body.skips.count];
    return { ...builder.finish(), layout, skipped, skippedCount, notes: [...layout.notes, ...body.notes] };
  });
}

/** The first rows of a file, from which to guess the columns that are worth keeping. */
export function glance(source: ByteSource, layout: Layout, monitor = unmonitored): Promise<FileTable> {
  return scan(source, layout, { marks: layout.headers.map(() => '.'), wanted: NOTHING, glance: true }, monitor);
}

/** Reads the whole file. */
export function readTable(
  source: ByteSource,
  earlier: FileTable,
  wanted: Wanted,
  monitor: Monitor,
  general = false,
): Promise<FileTable> {
  const { layout } = earlier;
  return withDecimalMarks(earlier.columns, layout, (marks) =>
    scan(source, layout, { marks, wanted, general }, monitor),
  );
}
