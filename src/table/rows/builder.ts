import { limits } from '../../common/limits';
import { FORMS, MISSING, STRAY, TEXT, type Cell, type CellReader, type Content } from '../cells/cell';
import { PREVIEW_CHARACTERS, type Declared, type PlacedCell, type Table, type Wanted } from '../table';
import { BlockSums } from './block-sums';
import { DistinctCells } from './distinct';
import { IdDetector } from './id-detector';
import { describeColumns } from './kinds';
import { RowStore } from './store';

const PREVIEW_ROWS = 8;
const KEPT_STRAYS = 50_000;
const PREVIEW_CELLS = 20_000;
/** Enough spellings for 20 labels. */
const LABEL_SPELLINGS = 48;
/** In a wider table, only the columns of text and those in use are searched for labels and examples. */
const DETAILED_COLUMNS = 250;
/** Enough for the subjects of a long file. */
const WANTED_SPELLINGS = 250_000;

export interface ColumnPlan {
  /** Undefined where the table has no header. */
  headers: (string | undefined)[];
  readers: CellReader[];
  wanted: Wanted;
  /** For each column, whether it starts as mostly text. */
  textual?: boolean[];
  durations?: boolean[];
  declared?: (Declared | undefined)[];
  /** Numbers given as such are never taken for ids or dates. */
  literal?: boolean;
}

function contentOf({ textual, durations, declared }: ColumnPlan, j: number): Content {
  if (declared?.[j]?.levels) return 'labels';
  return durations?.[j] ? 'durations' : textual?.[j] === false ? 'numbers' : 'anything';
}

/** Rows as the fast path gives them, row-major. */
export interface Batch {
  values: Float64Array;
  kept: Float64Array;
  codes: Int32Array;
}

/** Takes a table row by row: it counts the forms of every column, and keeps the cells of those that are wanted. */
export class TableBuilder {
  readonly width: number;
  /** The row in hand. `cells` is needed only for columns that are `collecting`. */
  readonly values: Float64Array;
  readonly forms: Uint8Array;
  readonly cells: Cell[] = [];
  /** For each column, its distinct cells for as long as they are few or wanted. */
  readonly collecting: (DistinctCells | undefined)[];
  /** By column · FORMS + form. */
  counts: Uint32Array;
  /** For each column, whether the first cell of each form is kept. */
  readonly detailed: boolean[];
  readonly examples = new Map<number, PlacedCell>();
  /** For each column, its place in a row of kept values, or -1. */
  readonly slots: Int32Array;
  readonly store: RowStore;
  readonly preview: Table['preview'] = [];
  readonly distinct: (DistinctCells | undefined)[];
  readonly sums: BlockSums;
  readonly plan: ColumnPlan;
  ids: IdDetector[];
  private collected: number[];
  private readonly labelled: number[];
  private readonly labelSlots: number[];
  private readonly strays = new Map<number, PlacedCell>();
  private readonly uneven = new Map<number, number>();

  constructor(plan: ColumnPlan) {
    const { headers, wanted } = plan;
    const readers = plan.readers.map((reader, j) => reader.of(contentOf(plan, j)));
    this.plan = { ...plan, readers };
    this.width = headers.length;
    this.sums = new BlockSums(this.width);
    this.values = new Float64Array(this.width);
    this.forms = new Uint8Array(this.width);
    this.counts = new Uint32Array(this.width * FORMS);
    this.slots = new Int32Array(this.width).fill(-1);
    wanted.numbers.forEach((j, slot) => (this.slots[j] = slot));
    let room = DETAILED_COLUMNS;
    const narrow = this.width <= DETAILED_COLUMNS;
    this.detailed = headers.map((_, j) => narrow || (plan.textual?.[j] === true && room-- > 0) || this.slots[j] >= 0);
    const labelled = (this.labelled = [...wanted.labels.keys()]);
    this.labelSlots = headers.map((_, j) => labelled.indexOf(j));
    this.distinct = headers.map((_, j) => {
      const sought = wanted.labels.get(j);
      if (!sought)
        return this.detailed[j] && (narrow || plan.textual?.[j]) ? new DistinctCells(LABEL_SPELLINGS) : undefined;
      const keys = new Set([...sought, ...sought.map((text) => readers[j].numberIn(text)).filter(Number.isFinite)]);
      const most = wanted.units?.includes(j) ? limits.units.most : WANTED_SPELLINGS;
      return new DistinctCells(most, ({ text, value }) => keys.has(text) || keys.has(value));
    });
    this.collecting = [...this.distinct];
    this.collected = [...headers.keys()].filter((j) => this.collecting[j]);
    this.ids = plan.literal ? [] : headers.map((header, j) => new IdDetector(j, header));
    this.store = new RowStore(wanted.numbers.length, labelled.length);
  }

  /** Whether rows may now come through `commit` alone, with no text to show. */
  get previewed(): boolean {
    return this.store.rows >= Math.min(PREVIEW_ROWS, PREVIEW_CELLS / this.width);
  }

  get unevenRows(): number {
    return this.uneven.size;
  }

  /** Adds a row with all that messages need of it. `odd` rows, which may be a footer, do not break a count of ids. */
  add(cells: Cell[], line: number, place: (j: number) => PlacedCell, odd: boolean, unevenWidth?: number): void {
    const { rows } = this.store;
    for (let j = 0; j < this.width; j++) {
      const { value, form } = (this.cells[j] = cells[j]);
      this.values[j] = value;
      this.forms[j] = form;
      if (this.counts[j * FORMS + form] === 0 && this.detailed[j]) {
        this.examples.set(j * FORMS + form, place(j));
      }
      if (value === STRAY && this.slots[j] >= 0 && this.strays.size < KEPT_STRAYS) {
        this.strays.set(rows * this.plan.wanted.numbers.length + this.slots[j], place(j));
      }
    }
    if (unevenWidth !== undefined) this.uneven.set(rows, unevenWidth);
    if (!this.previewed) this.preview.push({ line, cells: cells.map(({ text }) => text.slice(0, PREVIEW_CHARACTERS)) });
    this.commit(line, odd);
  }

  /** Adds the row in hand. */
  commit(line: number, odd: boolean): void {
    const { store, values, forms, counts, slots, width } = this;
    const row = store.rows;
    store.makeRoom(1);
    const kept = store.values;
    const offset = row * this.plan.wanted.numbers.length;
    for (let j = 0; j < width; j++) {
      counts[j * FORMS + forms[j]]++;
      if (slots[j] >= 0) kept[offset + slots[j]] = values[j];
    }
    store.lines[row] = line;
    this.sums.add(values, 1);
    if (this.collected.length > 0) this.collect(row);
    if (this.ids.length > 0) this.followIds(odd ? undefined : values, 1);
    store.rows++;
  }

  /** Adds rows on consecutive lines, whose forms the fast path has counted and whose labels it has added. */
  addBatch({ values, kept, codes }: Batch, rows: number, line: number): void {
    const { store, width } = this;
    const keptWidth = this.plan.wanted.numbers.length;
    store.makeRoom(rows);
    const { lines, rows: first } = store;
    store.values.set(kept.subarray(0, rows * keptWidth), first * keptWidth);
    for (let i = 0; i < rows; i++) lines[first + i] = line + i;
    for (const [slot, j] of this.labelled.entries()) {
      const column = store.codes[slot];
      for (let i = 0; i < rows; i++) column[first + i] = codes[i * width + j];
    }
    this.sums.add(values, rows);
    this.followIds(values, rows);
    store.rows += rows;
  }

  finish(): Omit<Table, 'layout' | 'skipped' | 'skippedCount' | 'notes'> {
    const { store, strays, uneven, preview } = this;
    const { wanted } = this.plan;
    const { rows } = store;
    const columns = describeColumns(this);
    return {
      columns,
      rows,
      lines: store.lines.subarray(0, rows),
      wanted,
      values: store.values.subarray(0, rows * wanted.numbers.length),
      finite:
        strays.size === 0 &&
        wanted.numbers.every((j) => !columns[j].count((form) => form === MISSING || form === TEXT)),
      codes: new Map([...wanted.labels.keys()].map((j, slot) => [j, store.codes[slot].subarray(0, rows)])),
      strays,
      uneven,
      preview,
    };
  }

  private collect(row: number): void {
    let overflowed = false;
    for (const j of this.collected) {
      const code = this.collecting[j]?.add(this.cells[j]) ?? -1;
      if (this.labelSlots[j] >= 0) this.store.codes[this.labelSlots[j]][row] = code;
      else if (code < 0) [this.collecting[j], overflowed] = [undefined, true];
    }
    if (overflowed) this.collected = this.collected.filter((j) => this.collecting[j]);
  }

  private followIds(values: Float64Array | undefined, rows: number): void {
    const { width } = this;
    this.ids = this.ids.filter((id) => {
      for (let i = 0; i < rows; i++) if (!id.see(values ? values[i * width + id.column] : NaN)) return false;
      return true;
    });
  }
}
