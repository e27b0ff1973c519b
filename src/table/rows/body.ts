import { InputError } from '../../common/input-error';
import type { Note } from '../../common/note';
import { quoted } from '../../common/words';
import { BARE, MISSING, TEXT, type Cell } from '../cells/cell';
import { namesStatistic, namesTotal } from '../cells/words';
import { isRule, looksCommented } from '../layout/head';
import type { Layout } from '../layout/layout';
import { LISTED_LINES, type PlacedCell, type SkippedLine } from '../table';
import type { TextRecord } from '../text/records';
import type { TableBuilder } from './builder';
import { detached } from './distinct';
import { unevenRow } from './uneven';

/** A line that is a row if data follow it, and otherwise part of the footer. */
interface Held {
  kind: 'empty' | 'text' | 'total' | 'statistic';
  record: TextRecord;
  cells: Cell[];
  label?: string;
  /** Equal lines that follow it. */
  repeats: number;
}

const MOST_HELD_CELLS = 100_000;
const MOST_UNEVEN = 100_000;

/** The general path: sorts the records under the header into rows, skipped lines and the footer. */
export class Body {
  readonly notes: Note[] = [];
  readonly skipped: SkippedLine[] = [];
  skippedCount = 0;
  private held: Held[] = [];
  private readonly summaryLabels = new Set<string>();
  private readonly blank: Cell;

  constructor(
    private readonly layout: Layout,
    private readonly builder: TableBuilder,
  ) {
    this.blank = builder.plan.readers[0].read('');
    for (const { line, reason } of layout.above) this.skip(line, reason);
  }

  /** Whether a plain row can be added next without a decision about earlier lines. */
  get settled(): boolean {
    return this.held.length === 0 && this.builder.previewed;
  }

  take(record: TextRecord): void {
    const { readers } = this.builder.plan;
    const { textual, header } = this.layout;
    const { text, line, fields } = record;
    const previous = this.held.at(-1);
    if (
      previous?.kind === 'empty' &&
      previous.record.text === text &&
      previous.record.line + previous.repeats + 1 === line
    ) {
      previous.repeats++;
      return;
    }
    if (text.trim() === '' && readers.length > 1) return this.skip(line, 'empty');
    const labelled = textual[0] && fields.length === readers.length && /^#[^\s#]/.test(text);
    if (looksCommented(text) && !labelled) return this.skip(line, 'comment');
    if (isRule(text) && (readers.length > 1 || text.trim().length > 3)) return this.skip(line, 'rule');

    const cells = fields.map(({ raw }, j) => (readers[j] ?? readers[0]).read(raw));
    const isHeader = text.replace('\ufeff', '') === header?.text && cells.some(({ form }) => form === TEXT);
    if (isHeader) return this.skip(line, 'repeats the header');
    const held = this.doubt(record, cells);
    if (!held || this.held.length * readers.length > MOST_HELD_CELLS) this.release(this.held.length);
    if (held) this.held.push(held);
    else this.add(record, cells);
  }

  /** Whether a cell could mark its row as a summary. A word that labels several rows is a category. */
  maySummarise({ form, text }: Cell, j: number): boolean {
    if (form !== TEXT || !(namesTotal(text) || namesStatistic(text))) return false;
    return !(this.layout.textual[j] && this.summaryLabels.has(text));
  }

  /** Skips what is still held, as the footer. */
  finish(): void {
    const summaries = this.held.filter(({ label }) => label !== undefined);
    // Alone, or straight after the data, "Max" or "SD" in a column of names is a name.
    const [first] = this.held;
    if (first?.kind === 'statistic' && (summaries.length === 1 || /^max$/i.test(first.label ?? ''))) this.release(1);
    for (const held of this.held) this.skipHeld(held, 'no number, below the table');
    this.skipped.sort((a, b) => a.line - b.line).splice(LISTED_LINES);
  }

  private doubt(record: TextRecord, cells: Cell[]): Held | undefined {
    const { textual } = this.layout;
    const hold = (kind: Held['kind'], label?: string): Held => ({ kind, record, cells, label, repeats: 0 });
    const measured = cells.filter((_, j) => !textual[j]);
    if (!measured.some(({ form }) => form >= BARE)) {
      if (cells.every(({ text }) => text === '')) return hold('empty');
      const coded = measured.every(({ form }) => form === MISSING) && measured.some(({ text }) => text !== '');
      return coded && cells.length === textual.length ? undefined : hold('text');
    }
    const at = cells.findIndex((cell, j) => this.maySummarise(cell, j));
    if (at < 0) return undefined;
    const label = cells[at].text;
    if (this.summaryLabels.size < MOST_UNEVEN) this.summaryLabels.add(label);
    return hold(namesTotal(label) || !textual[at] ? 'total' : 'statistic', label);
  }

  /** Data follow the first `count` held lines: they are rows, unless they come before any number. */
  private release(count: number): void {
    for (const held of this.held.splice(0, count)) {
      const { record, cells, label, repeats } = held;
      if (this.builder.store.rows === 0 && label === undefined)
        this.skipHeld(held, 'units or other text under the header');
      else for (let i = 0; i <= repeats; i++) this.add({ ...record, line: record.line + i }, cells);
      if (label !== undefined && /total|sum|mean/i.test(label)) {
        this.warn(
          'summary-row',
          `Line ${record.line} is labelled ${quoted(label)}, but was read as data, as rows follow it.`,
        );
      }
    }
  }

  private add(record: TextRecord, cells: Cell[]): void {
    const { builder, layout } = this;
    const { width } = builder;
    const empty = cells.every(({ text }) => text === '');
    const long = cells.length > width && cells.slice(layout.filledWidth).some(({ text }) => text !== '');
    const uneven = long || (cells.length < layout.filledWidth && !empty);
    if (uneven && builder.unevenRows >= MOST_UNEVEN && (long || layout.textual.lastIndexOf(false) >= cells.length)) {
      throw unevenRow(layout, record.line, cells.length);
    }
    const row = Array.from({ length: width }, (_, j) => cells[j] ?? this.blank);
    const odd = long || row.some(({ form }, j) => form === TEXT && !layout.textual[j]);
    this.refuseSwallowedRows(record);
    const kept = uneven && builder.unevenRows < MOST_UNEVEN ? cells.length : undefined;
    builder.add(row, record.line, (j) => placeOf(record, j, row[j].text), odd, kept);
  }

  /** Two stray quotes, such as ditto marks, would hide the rows between them inside one cell. */
  private refuseSwallowedRows({ fields, line }: TextRecord): void {
    const { splitter, textual } = this.layout;
    const { readers } = this.builder.plan;
    for (const [j, { raw }] of fields.entries()) {
      if (!/[\r\n]/.test(raw)) continue;
      const lines = raw
        .trim()
        .slice(1, -1)
        .split(/\r\n?|\n/);
      const [opening, next] = [lines[0], lines[1]].map((text) => splitter.split(text));
      const cells = [...next.slice(0, j), ...opening];
      const isRow = (_: unknown, i: number): boolean => textual[i] || readers[i].read(cells[i].raw).form !== TEXT;
      if (cells.length !== textual.length || textual.length < 2 || !cells.every(isRow)) continue;
      throw new InputError(
        `A quote on line ${line} runs on to line ${line + lines.length - 1}, over what look like rows. Remove it or close it.`,
        { key: 'file', line },
      );
    }
  }

  private warn(code: string, text: string): void {
    if (!this.notes.some((note) => note.code === code)) this.notes.push({ kind: 'warning', code, text });
  }

  private skipHeld({ kind, record, label, repeats }: Held, otherwise: string): void {
    const reason = label !== undefined ? `summary row ${quoted(label)}` : kind === 'empty' ? 'empty' : otherwise;
    for (let i = 0; i <= repeats; i++) this.skip(record.line + i, reason);
  }

  private skip(line: number, reason: string): void {
    this.skippedCount++;
    // Held lines come late, so the first lines are picked out only when the list has doubled.
    if (this.skipped.push({ line, reason }) < 20 * LISTED_LINES) return;
    this.skipped.sort((a, b) => a.line - b.line).splice(LISTED_LINES);
  }
}

/** Where a cell's text starts, also after a cell that holds line breaks. */
function placeOf({ line, fields }: TextRecord, j: number, text: string): PlacedCell {
  const { raw = '', start = 0 } = fields.at(j) ?? {};
  const place = {
    text: detached(text.slice(0, 200)),
    line,
    character: start + Math.max(0, raw.search(/[^\s"]/)),
  };
  const last = fields.at(-1);
  if (!last || j === 0 || !fields.some((field, i) => i < j && /[\r\n]/.test(field.raw))) return place;
  let lineStart = 0;
  for (const field of fields.slice(0, j)) {
    for (const found of field.raw.matchAll(/\r\n?|\n/g)) {
      place.line++;
      lineStart = field.start + found.index + found[0].length;
    }
  }
  return { ...place, character: Math.max(0, place.character - lineStart) };
}
