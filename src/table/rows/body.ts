import { quoted } from '../../common/words';
import type { ReadingFinding } from '../findings';
import { TEXT, type Cell } from '../cells/cell';
import { namesSummary } from '../cells/summary-words';
import { isRule, looksCommented } from '../layout/head';
import type { Layout } from '../layout/types';
import { EMPTY_CELLS, LISTED_LINES, type SkippedLine } from '../table';
import type { TextRecord } from '../text/records';
import type { TableBuilder } from './builder';
import { DoubtfulLines, type Doubt } from './doubtful-lines';
import { LaterTables, startsAnotherTable } from './later-table';
import { MergedLabels } from './merged-labels';
import { placeOf, refuseSwallowedRows } from './multiline';
import { unevenRow } from './uneven';

interface Held extends Doubt {
  record: TextRecord;
  cells: Cell[];
  /** The empty lines that follow an empty one. */
  repeats: number;
}

/** No footer is longer; past it the held lines become rows, which keeps memory bounded. */
const MOST_HELD_CHARACTERS = 2 ** 18;
const MOST_UNEVEN = 100_000;
/** More rows than this with labels of no known statistic are data. */
const MOST_UNKNOWN = 8;

/** Printed reports repeat their header under such a line. */
function isPageHeading(cells: Cell[]): boolean {
  return cells.some(({ text }) => /\b(page|seite|página|continued|cont'd)\b/i.test(text));
}

/** Counts the skipped lines and keeps the first of them. They may come out of order. */
class Skips {
  count = 0;
  private lines: SkippedLine[] = [];

  add(line: number, reason: string): void {
    this.count++;
    if (this.lines.push({ line, reason }) > 20 * LISTED_LINES) this.lines = this.first();
  }

  first(): SkippedLine[] {
    return this.lines.sort((a, b) => a.line - b.line).slice(0, LISTED_LINES);
  }
}

/** The general path: sorts the records under the header into rows, skipped lines and the footer. */
export class Body {
  readonly notes: ReadingFinding[] = [];
  readonly skips = new Skips();
  readonly doubtful: DoubtfulLines;
  private readonly held: Held[] = [];
  private heldCharacters = 0;
  private lastEmptyLine = -1;
  /** How many runs of empty lines there have been, and the first line of the first run since the last row. */
  private gaps = 0;
  private gapLine?: number;
  private subtotals = 0;
  private firstSubtotal = '';
  private later?: LaterTables;
  private readonly merged: MergedLabels;
  private readonly blank: Cell;

  constructor(
    private readonly layout: Layout,
    private readonly builder: TableBuilder,
  ) {
    this.blank = builder.plan.readers[0].read('');
    this.doubtful = new DoubtfulLines(layout, builder);
    this.merged = new MergedLabels(layout.merged);
    for (const { line, reason } of layout.above) this.skips.add(line, reason);
  }

  /** Whether a plain row can be added next without a decision about earlier lines. */
  get settled(): boolean {
    const { held, later, layout, builder } = this;
    return held.length === 0 && builder.previewed && !later && !this.standsApart && layout.merged.length === 0;
  }

  /** Whether an empty line has come since the last row, in a file that does not have one after every row. */
  private get standsApart(): boolean {
    return this.gapLine !== undefined && this.gaps <= this.builder.store.rows / 2;
  }

  take(record: TextRecord): void {
    const { readers } = this.builder.plan;
    const { textual, header, filledWidth } = this.layout;
    const { text, line, fields } = record;
    if (fields.every(({ raw }) => /^\s*("\s*"\s*)?$/.test(raw))) return this.takeEmpty(record);
    const labelled = textual[0] && fields.length === readers.length && /^#[^\s#]/.test(text);
    if (looksCommented(text) && !labelled) return this.skips.add(line, 'comment');
    if (isRule(text) && (filledWidth > 1 || text.trim().length > 3)) return this.skips.add(line, 'rule');

    const cells = fields.map(({ raw }, j) => (readers[j] ?? readers[0]).read(raw));
    const isHeader = text.replace('\ufeff', '') === header?.text && cells.some(({ form }) => form === TEXT);
    const follows = (): boolean => this.standsApart && this.layout.format.tidy !== false;
    if (isHeader && follows() && this.textSinceGap().some((title) => !isPageHeading(title.cells))) this.endTable(line);
    if (this.later) return this.takeLater(record, cells);
    if (isHeader) return this.skips.add(line, 'repeats the header');

    const doubt = this.doubtful.judge(cells, {
      afterGap: this.standsApart || this.lastEmptyLine === line - 1,
      held: this.held,
    });
    if (doubt?.kind === 'empty') return this.takeEmpty(record);
    if (doubt) return this.hold({ ...doubt, record, cells, repeats: 0 });
    if (follows() && startsAnotherTable(this.textSinceGap(), cells, this.layout)) {
      this.endTable(line);
      return this.takeLater(record, cells);
    }
    this.release(this.held.length, cells);
    if (this.gapLine !== undefined) this.builder.sums.startBlock();
    this.gapLine = undefined;
    this.add(record, cells);
  }

  finish(): void {
    this.skipFooter();
    const { layout, later, subtotals, firstSubtotal } = this;
    if (later) this.notes.push(later.note(layout, this.builder.store.rows));
    if (subtotals === 0) return;
    this.notes.push({ code: 'subtotals', count: subtotals, example: firstSubtotal, format: layout.format });
  }

  /** Skips what is still held at the end of the table, but for rows that only have the name of a statistic. */
  private skipFooter(): void {
    const labelled = this.held.filter(({ label }) => label !== undefined);
    const unknown = labelled.filter(({ kind }) => kind === 'unknown').length;
    const [first] = this.held;
    // Alone, or straight after the data, "Max" or "SD" in a column of names is a name.
    const isName = first?.kind === 'statistic' && (labelled.length === 1 || /^max$/i.test(first.label ?? ''));
    const setOff = this.gapLine !== undefined && this.gapLine < (labelled[0]?.record.line ?? 0);
    const isBlock = labelled.some(({ kind, proven }) => kind === 'summary' || proven) || labelled.length - unknown > 1;
    if (unknown > 0 && !(isBlock && (setOff ? unknown <= MOST_UNKNOWN : unknown <= labelled.length / 2))) {
      this.release(this.held.findLastIndex(({ kind }) => kind === 'unknown') + 1);
    } else if (isName) this.release(1);
    for (const held of this.held.splice(0)) this.skip(held, 'text below the table');
  }

  /** The held lines of text since the first empty line after the data. */
  private textSinceGap(): { line: number; cells: Cell[] }[] {
    return this.held
      .filter(({ kind, record }) => kind === 'text' && record.line > (this.gapLine ?? Infinity))
      .map(({ record, cells }) => ({ line: record.line, cells }))
      .filter(({ cells }) => !this.merged.isHeading(cells));
  }

  /** The line belongs to another table, and so does the text that leads up to it. */
  private endTable(line: number): void {
    const first = this.textSinceGap().at(0)?.line ?? line;
    const moved = this.held.splice(this.held.findLastIndex(({ record }) => record.line < first) + 1);
    this.skipFooter();
    this.later = new LaterTables(first);
    for (const { record, cells } of moved) this.takeLater(record, cells);
  }

  private takeLater({ line }: TextRecord, cells: Cell[]): void {
    this.later?.take({ line, cells });
    this.skips.add(line, 'another table');
  }

  /** An empty line is a missing value only in a table of one column. */
  private takeEmpty(record: TextRecord): void {
    const previous = this.held.at(-1);
    const continues = previous?.kind === 'empty' && this.lastEmptyLine === record.line - 1;
    if (this.lastEmptyLine !== record.line - 1) this.gaps++;
    this.lastEmptyLine = record.line;
    if (this.layout.filledWidth > 1) this.gapLine ??= record.line;
    if (this.layout.filledWidth > 1) this.skips.add(record.line, record.fields.length > 1 ? EMPTY_CELLS : 'empty');
    else if (continues) previous.repeats++;
    else this.hold({ kind: 'empty', record, cells: [], repeats: 0 });
  }

  private hold(held: Held): void {
    if (this.heldCharacters > MOST_HELD_CHARACTERS) this.release(this.held.length);
    this.heldCharacters += held.record.fields.reduce((sum, { raw }) => sum + raw.length + 8, 0);
    this.held.push(held);
  }

  /** Data follow the first `count` held lines. They are rows, but for subtotals, headings and text before any number. */
  private release(count: number, next: Cell[] = []): void {
    this.heldCharacters = 0;
    const released = this.held.splice(0, count);
    // A label that the next row has too is that of a group.
    const hasSubtotal = released.some(
      ({ kind, label, proven }) => proven && kind === 'summary' && !next.some(({ text }) => text === label),
    );
    for (const held of released) {
      const { record, cells, kind, label, repeats } = held;
      if (hasSubtotal && label !== undefined && kind !== 'unknown') {
        this.skipSubtotal(held, label);
        continue;
      }
      if (kind === 'text' && this.merged.isHeading(cells)) {
        this.merged.fill(cells);
        this.skips.add(record.line, 'labels the rows under it');
        continue;
      }
      if (this.builder.store.rows === 0 && label === undefined) this.skip(held, 'units or other text under the header');
      else for (let i = 0; i <= repeats; i++) this.add({ ...record, line: record.line + i }, cells);
      if (label !== undefined && namesSummary(label) && !/average|median/i.test(label)) {
        this.noteOnce({ code: 'summary-label', line: record.line, label });
      }
    }
  }

  private skipSubtotal(held: Held, label: string): void {
    if (this.subtotals++ === 0) this.firstSubtotal = label;
    this.doubtful.confirm(label);
    this.builder.sums.startBlock();
    this.skip(held, 'subtotal');
  }

  private add(record: TextRecord, cells: Cell[]): void {
    const { builder, layout } = this;
    this.merged.fill(cells);
    const long = cells.length > builder.width && cells.slice(layout.filledWidth).some(({ text }) => text !== '');
    const uneven = long || (cells.length > 0 && cells.length < layout.filledWidth);
    const room = builder.unevenRows < MOST_UNEVEN;
    if (uneven && !room && (long || layout.textual.lastIndexOf(false) >= cells.length)) {
      throw unevenRow(layout, cells.length, record.line);
    }
    refuseSwallowedRows(record, layout);
    const row = Array.from({ length: builder.width }, (_, j) => cells[j] ?? this.blank);
    const odd = long || row.some(({ form }, j) => form === TEXT && !layout.textual[j]);
    builder.add(
      row,
      record.line,
      (j) => placeOf(record, j, row[j].text),
      odd,
      uneven && room ? cells.length : undefined,
    );
  }

  private skip({ kind, record, cells, label, repeats }: Held, otherwise: string): void {
    const reason = label !== undefined ? `summary row ${quoted(label)}` : kind === 'empty' ? 'empty' : otherwise;
    for (let i = 0; i <= repeats; i++) this.skips.add(record.line + i, reason);
    const { textual } = this.layout;
    const stray = cells.find(
      ({ form, text }, j) => form === TEXT && textual[j] === false && /^([<>~#]|[-+]?(\d|inf))\S*$/i.test(text),
    );
    if (stray && kind === 'text' && cells.length === textual.length && !/^1\//.test(stray.text)) {
      this.noteOnce({ code: 'skipped-cell', line: record.line, cell: stray.text });
    }
  }

  private noteOnce(finding: ReadingFinding): void {
    if (!this.notes.some(({ code }) => code === finding.code)) this.notes.push(finding);
  }
}
