import { BARE, MISSING, TEXT, type Cell } from '../cells/cell';
import { namesStatistic, namesTotal, startsWithTotal } from '../cells/words';
import type { Layout } from '../layout/types';

/** Why a line may not be data. It is a row if data follow it, and otherwise part of the footer. */
export interface Doubt {
  kind: 'empty' | 'text' | 'total' | 'statistic';
  /** The word that marks a summary. */
  label?: string;
}

const MOST_LABELS = 10_000;

export class DoubtfulLines {
  private readonly summaryLabels = new Set<string>();

  constructor(private readonly layout: Layout) {}

  /** Whether a cell could mark its row as a summary. A word that labels several rows is a category. */
  maySummarise({ form, text }: Cell, j: number): boolean {
    if (form !== TEXT || !((j === 0 ? startsWithTotal(text) : namesTotal(text)) || namesStatistic(text))) return false;
    return !(this.layout.textual[j] && this.summaryLabels.has(text));
  }

  /** `apart` says that an empty line comes between this one and the data. */
  judge(cells: Cell[], apart: boolean): Doubt | undefined {
    const { textual, filledWidth } = this.layout;
    const measured = cells.filter((_, j) => !textual[j]);
    const numbers = measured.filter(({ form }) => form >= BARE).length;
    if (numbers === 0) {
      if (cells.every(({ text }) => text === '')) return { kind: 'empty' };
      const coded = measured.every(({ form }) => form === MISSING) && measured.some(({ text }) => text !== '');
      return coded && cells.length >= filledWidth ? undefined : { kind: 'text' };
    }
    const at = cells.findIndex((cell, j) => this.maySummarise(cell, j));
    if (at >= 0) {
      const label = cells[at].text;
      if (this.summaryLabels.size < MOST_LABELS) this.summaryLabels.add(label);
      return { kind: namesStatistic(label) && textual[at] ? 'statistic' : 'total', label };
    }
    // A remark such as "Source: field notes, 2024" has a number by chance.
    const words = measured.filter(({ form, text }) => form === TEXT && /[a-z]{4}/i.test(text)).length;
    const misfit = cells.length < filledWidth || cells.length > textual.length;
    const captioned = cells[0].form === TEXT && cells[0].text.includes(': ');
    const isRemark =
      words >= numbers
        ? apart || misfit || captioned
        : misfit && (apart || captioned) && numbers === 1 && cells[0].form === TEXT;
    return isRemark ? { kind: 'text' } : undefined;
  }
}
