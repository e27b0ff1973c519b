import { MISSING, STRAY, TEXT, type Cell } from '../cells/cell';
import { isRule, looksCommented } from '../layout/head';
import type { Layout } from '../layout/layout';
import { decode } from '../text/encoding';
import type { TextWindow } from '../text/window';
import type { Batch, TableBuilder } from './builder';
import type { DistinctCells } from './distinct';
import type { DoubtfulLines } from './doubtful-lines';
import { CELLS, FREE_TEXT, GIVE_UP, Kernel, NUMBERS, REMEMBER } from './kernel';
import { ScanAhead } from './scan-ahead';

const SPACE = 32;

/**
 * The fast path: reads plain rows straight from the bytes. It stops at the first line that needs any
 * decision, and leaves that line to the general path.
 */
export class FastRows {
  private readonly kernel: Kernel;
  private readonly ahead: ScanAhead;
  /** The columns that got a new label in the latest row that had any. */
  private newLabels = { row: -1, columns: [] as DistinctCells[] };

  constructor(
    private readonly window: TextWindow,
    private readonly layout: Layout,
    private readonly builder: TableBuilder,
    private readonly doubtful: DoubtfulLines,
  ) {
    const { readers } = builder.plan;
    const plan = {
      columns: readers.map(({ decimal }, j) => ({
        slot: builder.slots[j],
        mark: decimal,
        textual: layout.textual[j],
        detailed: builder.detailed[j],
      })),
      missingValues: [...new Set(readers)].flatMap(({ missingValues }) => missingValues),
      delimiter: layout.splitter.delimiter === 'space' ? SPACE : layout.splitter.byte,
      textBytes: window.bytes.length,
    };
    this.kernel = new Kernel(plan, (column, start, end, index) => this.readCell(column, start, end, index));
    this.ahead = new ScanAhead(window, this.kernel, plan);
    this.kernel.counts.set(builder.counts);
    builder.counts = this.kernel.counts;
    window.moveInto(this.kernel.text);
  }

  static suits({ splitter }: Layout): boolean {
    return splitter.delimiter !== 'aligned' && splitter.wrapping !== 'bars';
  }

  read(): void {
    const { kernel, window, builder, ahead } = this;
    for (let j = 0; j < builder.width; j++) kernel.setMode(j, this.modeOf(j));
    const { store, plan } = builder;
    ahead.offer((j) => this.modeOf(j), store.values, store.rows * plan.wanted.numbers.length);
    while (window.ready) {
      const scanned = ahead.take();
      if (scanned) {
        this.add(scanned, scanned.rows, scanned.position);
        continue;
      }
      const stop = ahead.nextStart;
      const rows = kernel.readRows(window.at, stop, Math.min(kernel.batch, window.lastLine - window.line + 1));
      if (this.newLabels.row === rows) this.dropNewLabels();
      this.newLabels.row = -1;
      this.add(kernel, rows, kernel.position);
      if (rows < kernel.batch && window.at < stop) return;
    }
  }

  private add(batch: Batch, rows: number, position: number): void {
    const { window, builder } = this;
    if (rows > 0) builder.addBatch(batch, rows, window.line);
    window.at = position;
    window.line += rows;
  }

  private modeOf(j: number): number {
    const { textual, format, headers } = this.layout;
    if (this.builder.collecting[j] || this.layout.durations[j]) return CELLS;
    if (!textual[j]) return NUMBERS;
    return this.builder.slots[j] >= 0 || format.missing?.length || /\d/.test(headers[j]) ? CELLS : FREE_TEXT;
  }

  private readCell(j: number, start: number, end: number, index: number): number {
    const { builder, layout, kernel } = this;
    const raw = decode(this.window.bytes, start, end);
    const distinct = builder.collecting[j];
    const cell = distinct?.find(raw) ?? builder.plan.readers[j].read(raw);
    const row = Math.floor(index / builder.width);
    const isNew = cell.code < 0 && distinct?.wouldChange(cell);
    // The first row may follow an empty line, after which a new label can mark a summary.
    if (isNew && (row === 0 || !distinct?.admits(cell))) return GIVE_UP;
    if (cell.value === STRAY && builder.slots[j] >= 0) return GIVE_UP;
    if (cell.form <= TEXT && (looksCommented(raw) || (j === 0 && isRule(raw)))) return GIVE_UP;
    if (
      cell.form === TEXT &&
      (!layout.textual[j] || cell.text === layout.headers[j] || this.doubtful.maySummarise(cell, j))
    ) {
      return GIVE_UP;
    }
    kernel.values[index] = cell.value;
    kernel.codes[index] = isNew && distinct ? this.addLabel(distinct, cell, row) : cell.code;
    return cell.form + (isNew || cell.code >= 0 || cell.form === MISSING ? REMEMBER : 0);
  }

  private addLabel(column: DistinctCells, cell: Cell, row: number): number {
    if (this.newLabels.row !== row) this.newLabels = { row, columns: [] };
    this.newLabels.columns.push(column);
    return column.add(cell);
  }

  /** A row that was given up may prove to be no data, and must then leave no label behind. */
  private dropNewLabels(): void {
    for (const column of this.newLabels.columns) column.dropLast();
    this.kernel.memo.fill(0);
  }
}
