import { Claims, wakeHelpers, type Job } from '../../common/parallel';
import { allocate, isShared } from '../../common/shared-memory';
import { LF, type TextWindow } from '../text/window';
import type { Batch } from './builder';
import { GIVE_UP, Kernel, type KernelPlan } from './kernel';

/** A shorter file is read before another thread could start. */
export const SHARED_BYTES = 2 ** 22;
const PART_BYTES = 2 ** 17;
/** Room for the cells of a part, at 4 bytes each. The owner reads any more. */
const PART_CELLS = PART_BYTES / 4;
/** Each part has counts for every column, which in a wider table would outweigh its cells. */
const MOST_COLUMNS = 1000;
const PAGE_BYTES = 2 ** 12;

/** The memory in which helpers find the text, and leave what they read. All but the first three go part by part. */
interface Shared extends Batch {
  text: Uint8Array;
  /** The owner's kernel as it was at the offer. Helpers read only numbers, and the cells that it remembered. */
  memo: Uint8Array;
  countsBefore: Uint32Array;
  newCounts: Uint32Array;
  rows: Int32Array;
  positions: Int32Array;
}

interface Scan extends Shared {
  plan: KernelPlan;
  modes: number[];
  /** Where each part starts in `text`, and where the last one ends. */
  starts: number[];
}

/** A helper's kernel, and the rows that it has read. */
interface Scanner {
  scan: Scan;
  kernel: Kernel;
  batch: Batch;
}

let scanner: Scanner | undefined;

function scannerFor(scan: Scan): Scanner {
  if (scanner?.scan === scan) return scanner;
  const same = JSON.stringify(scanner?.scan.plan) === JSON.stringify(scan.plan) ? scanner : undefined;
  const kernel = same?.kernel ?? new Kernel(scan.plan, () => GIVE_UP);
  scan.modes.forEach((mode, j) => kernel.setMode(j, mode));
  kernel.memo.set(scan.memo);
  return (scanner = { scan, kernel, batch: same?.batch ?? newBatch(PART_CELLS, false) });
}

function newBatch(cells: number, shared: boolean): Batch {
  return {
    values: new Float64Array(allocate(8 * cells, shared)),
    kept: new Float64Array(allocate(8 * cells, shared)),
    codes: new Int32Array(allocate(4 * cells, shared)),
  };
}

/** Copies the first rows of a batch to another, after `row` rows that start at cell `first`. */
function copyRows(from: Batch, rows: number, to: Batch, first: number, row: number, { columns }: KernelPlan): void {
  const width = columns.length;
  const keptWidth = columns.filter(({ slot }) => slot >= 0).length;
  to.values.set(from.values.subarray(0, rows * width), first + row * width);
  to.kept.set(from.kept.subarray(0, rows * keptWidth), first + row * keptWidth);
  to.codes.set(from.codes.subarray(0, rows * width), first + row * width);
}

/** Reads the plain rows with which a part begins. */
const scanJob: Job<Scan> = {
  name: 'scan rows',
  run(scan, part) {
    const { plan, starts, countsBefore } = scan;
    const { kernel, batch } = scannerFor(scan);
    const stop = starts[part + 1];
    // Shared memory is copied a word at a time only where both sides are aligned alike.
    kernel.text.set(scan.text.subarray(starts[part], stop), starts[part]);
    // The text may be overwritten under a helper that is late, and the kernel stops only at a line break.
    kernel.text[stop] = LF;
    kernel.counts.set(countsBefore);
    const most = Math.floor(PART_CELLS / plan.columns.length);
    let [rows, at] = [0, starts[part]];
    for (let read = kernel.batch; read === kernel.batch; rows += read, at = kernel.position) {
      read = kernel.readRows(at, stop, Math.min(kernel.batch, most - rows));
      copyRows(kernel, read, batch, 0, rows, plan);
    }
    return () => {
      copyRows(batch, rows, scan, part * PART_CELLS, 0, plan);
      const first = part * countsBefore.length;
      for (let i = 0; i < countsBefore.length; i++) scan.newCounts[first + i] = kernel.counts[i] - countsBefore[i];
      scan.rows[part] = rows;
      scan.positions[part] = at;
    };
  },
};

/** The system hands out memory when it is first written, which takes longer than the writing. This asks for it early. */
const pageJob: Job<Float64Array> = {
  name: 'take pages',
  run({ buffer, byteOffset, length }) {
    const words = new Int32Array(buffer, byteOffset, 2 * length);
    // Adding nothing in one step spoils no number, even where the owner has begun to write.
    for (let at = 0; at < words.length; at += PAGE_BYTES / 4) Atomics.add(words, at, 0);
    return () => undefined;
  },
};

/** The reader's work that a helper thread can share. */
export const readerJobs: Job<never>[] = [scanJob, pageJob];

/**
 * Lets helpers read the later parts of a window while its owner reads the first. A part starts after a line feed,
 * which may lie in a quoted cell, so its rows count only if the owner arrives exactly there.
 */
export class ScanAhead {
  private shared?: Shared;
  private claims?: Claims;
  private starts: number[] = [];
  /** The first part that the owner has not reached. */
  private next = 0;
  /** Where in the file the window began at the last offer. */
  private offered = -1;
  /** How many numbers had been stored by then. */
  private filled = 0;

  constructor(
    private readonly window: TextWindow,
    private readonly kernel: Kernel,
    private readonly plan: KernelPlan,
  ) {}

  /** Offers the rest of the window, once after each slide. Its numbers will go to `values`, after the first `filled`. */
  offer(modeOf: (column: number) => number, values: Float64Array, filled: number): void {
    const { window, kernel, plan } = this;
    if (this.offered === window.offset - window.at) return;
    const perWindow = filled - this.filled;
    [this.offered, this.filled] = [window.offset - window.at, filled];
    this.claims?.withdraw();
    [this.claims, this.starts, this.next] = [undefined, [], 0];
    const isLong = this.offered + window.end >= SHARED_BYTES && window.lastLine === Infinity;
    if (!isLong || plan.columns.length > MOST_COLUMNS || !wakeHelpers()) return;
    const starts = (this.starts = partStarts(window));
    if (starts.length < 2) return;
    const shared = (this.shared ??= newShared(kernel));
    shared.text.set(window.bytes.subarray(starts[0], starts[starts.length - 1]), starts[0]);
    shared.memo.set(kernel.memo);
    shared.countsBefore.set(kernel.counts);
    const modes = plan.columns.map((_, j) => modeOf(j));
    this.claims = new Claims(starts.length - 1).offer(scanJob, { ...shared, plan, modes, starts });
    // A helper would otherwise wait while the owner stores these rows and fetches the next window.
    if (isShared(values)) new Claims(1).offer(pageJob, values.subarray(filled + perWindow, filled + 2 * perWindow));
  }

  /** The rows from `window.at` on that a helper has read, if any. Their forms are added to the kernel's counts. */
  take(): (Batch & { rows: number; position: number }) | undefined {
    const { starts, shared, claims, window, kernel } = this;
    while (starts[this.next] <= window.at) this.next++;
    const part = this.next - 1;
    if (starts[part] !== window.at || this.next === starts.length || !shared || !claims) return undefined;
    if (!claims.doneByHelper(part) || shared.rows[part] === 0) return undefined;
    const { counts } = kernel;
    for (let i = 0; i < counts.length; i++) counts[i] += shared.newCounts[part * counts.length + i];
    const first = part * PART_CELLS;
    return {
      values: shared.values.subarray(first),
      kept: shared.kept.subarray(first),
      codes: shared.codes.subarray(first),
      rows: shared.rows[part],
      position: shared.positions[part],
    };
  }

  /** After `take`: how far the owner may read before it asks again. */
  get nextStart(): number {
    return this.starts[this.next] ?? this.window.stop;
  }
}

function partStarts({ bytes, at, stop }: TextWindow): number[] {
  const starts: number[] = [];
  const text = bytes.subarray(0, stop);
  for (let start = at; (start = text.indexOf(LF, start + PART_BYTES) + 1) > 0;) starts.push(start);
  return starts;
}

function newShared({ text, memo, counts }: Kernel): Shared {
  const parts = Math.ceil(text.length / PART_BYTES);
  return {
    ...newBatch(parts * PART_CELLS, true),
    text: new Uint8Array(allocate(text.length, true)),
    memo: new Uint8Array(allocate(memo.length, true)),
    countsBefore: new Uint32Array(allocate(counts.byteLength, true)),
    newCounts: new Uint32Array(allocate(parts * counts.byteLength, true)),
    rows: new Int32Array(allocate(4 * parts, true)),
    positions: new Int32Array(allocate(4 * parts, true)),
  };
}
