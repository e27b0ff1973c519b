import type { Note } from '../../common/note';
import { quoted } from '../../common/words';
import { TEXT, type Cell } from '../cells/cell';
import { namesTotal } from '../cells/words';
import { isRule, looksCommented } from '../layout/head';
import type { Layout } from '../layout/types';
import { EMPTY_CELLS } from '../table';
import type { TextRecord } from '../text/records';
import type { TableBuilder } from './builder';
import { DoubtfulLines, type Doubt } from './doubtful-lines';
import { placeOf, refuseSwallowedRows } from './multiline';
import { Skips } from './skips';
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

/** The general path: sorts the records under the header into rows, skipped lines and the footer. */
export class Body {
  readonly notes: Note[] = [];
  readonly skips = new Skips();
  readonly doubtful: DoubtfulLines;
  private readonly held: Held[] = [];
  private heldCharacters = 0;
  private lastEmptyLine = -1;
  private readonly blank: Cell;

  constructor(
    private readonly layout: Layout,
    private readonly builder: TableBuilder,
  ) {
    this.blank = builder.plan.readers[0].read('');
    this.doubtful = new DoubtfulLines(layout);
    for (const { line, reason } of layout.above) this.skips.add(line, reason);
  }

  /** Whether a plain row can be added next without a decision about earlier lines. */
  get settled(): boolean {
    return this.held.length === 0 && this.builder.previewed;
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
    if (isHeader) return this.skips.add(line, 'repeats the header');
    const doubt = this.doubtful.judge(cells, this.lastEmptyLine === line - 1 || this.held.length > 0);
    if (doubt?.kind === 'empty') return this.takeEmpty(record);
    if (doubt) return this.hold({ ...doubt, record, cells, repeats: 0 });
    this.release(this.held.length);
    this.add(record, cells);
  }

  /** Skips what is still held, as the footer. */
  finish(): void {
    const summaries = this.held.filter(({ label }) => label !== undefined);
    // Alone, or straight after the data, "Max" or "SD" in a column of names is a name.
    const [first] = this.held;
    if (first?.kind === 'statistic' && (summaries.length === 1 || /^max$/i.test(first.label ?? ''))) this.release(1);
    for (const held of this.held) this.skip(held, 'text below the table');
  }

  /** An empty line is a missing value only in a table of one column. */
  private takeEmpty(record: TextRecord): void {
    const previous = this.held.at(-1);
    const continues = previous?.kind === 'empty' && this.lastEmptyLine === record.line - 1;
    this.lastEmptyLine = record.line;
    if (this.layout.filledWidth > 1) this.skips.add(record.line, record.fields.length > 1 ? EMPTY_CELLS : 'empty');
    else if (continues) previous.repeats++;
    else this.hold({ kind: 'empty', record, cells: [], repeats: 0 });
  }

  private hold(held: Held): void {
    if (this.heldCharacters > MOST_HELD_CHARACTERS) this.release(this.held.length);
    this.heldCharacters += held.record.fields.reduce((sum, { raw }) => sum + raw.length + 8, 0);
    this.held.push(held);
  }

  /** Data follow the first `count` held lines: they are rows, unless they come before any number. */
  private release(count: number): void {
    this.heldCharacters = 0;
    for (const held of this.held.splice(0, count)) {
      const { record, cells, label, repeats } = held;
      if (this.builder.store.rows === 0 && label === undefined) this.skip(held, 'units or other text under the header');
      else for (let i = 0; i <= repeats; i++) this.add({ ...record, line: record.line + i }, cells);
      if (label !== undefined && namesTotal(label) && !/average|median/i.test(label)) {
        this.warn(
          'summary-row',
          `Line ${record.line} is labelled ${quoted(label)}, but was read as data, as rows follow it.`,
        );
      }
    }
  }

  private add(record: TextRecord, cells: Cell[]): void {
    const { builder, layout } = this;
    const long = cells.length > builder.width && cells.slice(layout.filledWidth).some(({ text }) => text !== '');
    const uneven = long || (cells.length > 0 && cells.length < layout.filledWidth);
    const room = builder.unevenRows < MOST_UNEVEN;
    if (uneven && !room && (long || layout.textual.lastIndexOf(false) >= cells.length)) {
      throw unevenRow(layout, record.line, cells.length);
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
      this.warn(
        'skipped-cell',
        `Line ${record.line} has no number and was skipped, but ${quoted(stray.text)} may be a value.`,
      );
    }
  }

  private warn(code: string, text: string): void {
    if (!this.notes.some((note) => note.code === code)) this.notes.push({ kind: 'warning', code, text });
  }
}
