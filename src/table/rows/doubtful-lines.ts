import { BARE, MISSING, TEXT, type Cell } from '../cells/cell';
import {
  mayNameQuantile,
  mayNameStatistic,
  namesSummary,
  startsWithTotal,
  summarisedGroup,
} from '../cells/summary-words';
import type { Layout } from '../layout/types';
import type { TableBuilder } from './builder';

/** Why a line may not be data. What follows it decides. */
export interface Doubt {
  /** A `summary` says so; a `statistic` has a label such as "Max"; an `unknown` label only stands among such rows. */
  kind: 'empty' | 'text' | 'summary' | 'statistic' | 'unknown';
  label?: string;
  /** It is a summary even if data follow it: its numbers or its label prove it. */
  proven?: boolean;
}

/** What comes between a line and the last row. */
export interface Surroundings {
  afterGap: boolean;
  held: readonly Doubt[];
}

const MOST_LABELS = 10_000;

/** Tells the lines that are surely rows from those that may be summaries, remarks or a footer. */
export class DoubtfulLines {
  /** Words of summaries that have labelled a row of data, or still may. */
  private readonly categories = new Set<string>();
  private readonly confirmed = new Set<string>();

  constructor(
    private readonly layout: Layout,
    private readonly builder: TableBuilder,
  ) {}

  /** Whether a cell could mark its row as a summary. */
  maySummarise({ form, text }: Cell, j: number): boolean {
    if (form !== TEXT || (this.layout.textual[j] && this.categories.has(text))) return false;
    return this.saysSummary(text, j) || mayNameStatistic(text) || summarisedGroup(text) !== undefined;
  }

  /** A row with this label was a summary, so the label is no category. */
  confirm(label: string): void {
    this.categories.delete(label);
    if (this.confirmed.size < MOST_LABELS) this.confirmed.add(label);
  }

  judge(cells: Cell[], surroundings: Surroundings): Doubt | undefined {
    const { textual, filledWidth, numericColumns } = this.layout;
    const measured = cells.filter((_, j) => !textual[j]);
    const numbers = measured.filter(({ form }) => form >= BARE).length;
    if (numbers === 0) {
      if (cells.every(({ text }) => text === '')) return { kind: 'empty' };
      const isOfWords = numericColumns === 0 && textual.includes(true);
      if (isOfWords) return cells.length < filledWidth ? { kind: 'text' } : undefined;
      const coded = measured.every(({ form }) => form === MISSING) && measured.some(({ text }) => text !== '');
      return coded && cells.length >= filledWidth ? undefined : { kind: 'text' };
    }
    const summary = this.namedSummary(cells) ?? this.unnamedSummary(cells, surroundings);
    if (summary) return summary;
    // A remark such as "Source: field notes, 2024" has a number by chance.
    const apart = surroundings.afterGap || surroundings.held.length > 0;
    const words = measured.filter(({ form, text }) => form === TEXT && /[a-z]{4}/i.test(text)).length;
    const misfit = cells.length < filledWidth || cells.length > textual.length;
    const captioned = cells[0].form === TEXT && cells[0].text.includes(': ');
    const isRemark =
      words >= numbers
        ? apart || misfit || captioned
        : misfit && (apart || captioned) && numbers === 1 && cells[0].form === TEXT;
    return isRemark ? { kind: 'text' } : undefined;
  }

  private saysSummary(text: string, j: number): boolean {
    return namesSummary(text) || (j === 0 && startsWithTotal(text));
  }

  private hasLabelled(text: string | undefined, j: number): boolean {
    return this.builder.distinct[j]?.cells.some((cell) => cell.text === text) ?? false;
  }

  private namedSummary(cells: Cell[]): Doubt | undefined {
    const j = cells.findIndex((cell, at) => this.maySummarise(cell, at));
    if (j < 0) return undefined;
    const { textual, format } = this.layout;
    const label = cells[j].text;
    if (this.categories.size < MOST_LABELS) this.categories.add(label);
    const tidies = format.tidy !== false && !this.builder.plan.wanted.labels.get(j)?.includes(label);
    const group = summarisedGroup(label);
    // "Cholesterol total" may follow "Cholesterol" as one more thing measured, but a group has several rows.
    const ofGroup =
      this.hasLabelled(group, j) && (this.builder.distinct[j]?.cells.length ?? 0) <= this.builder.store.rows / 2;
    const proven = tidies && (ofGroup || this.confirmed.has(label) || this.builder.sums.summarisedBy(cells));
    if (proven || this.saysSummary(label, j)) return { kind: 'summary', label, proven };
    if (mayNameStatistic(label)) return { kind: textual[j] ? 'statistic' : 'summary', label };
    return undefined;
  }

  /** A label that no list knows marks a summary if it stands among others, or apart and with the table's means. */
  private unnamedSummary(cells: Cell[], { afterGap, held }: Surroundings): Doubt | undefined {
    const among = held.some(({ label }) => label !== undefined);
    if ((!among && !afterGap) || this.layout.format.tidy === false) return undefined;
    const j = cells.findIndex(({ text }) => text !== '');
    const { text: label, form } = cells[j];
    if (held.some((doubt) => doubt.label === label) || this.hasLabelled(label, j)) return undefined;
    if (among && mayNameQuantile(label) && (form === TEXT || this.layout.textual[j]))
      return { kind: 'statistic', label };
    if (form !== TEXT || /^\S*\d+$/.test(label)) return undefined;
    if (among) return { kind: 'unknown', label };
    return this.builder.sums.summarisedBy(cells) ? { kind: 'unknown', label, proven: true } : undefined;
  }
}
