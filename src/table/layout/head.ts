import { isGuardedCode, isMissingCode } from '../cells/cell';
import { areWrittenDurations, secondsIn } from '../cells/durations';
import { isSurelyFlagged } from '../cells/flags';
import { spell } from '../cells/number';
import { textOf, type WrittenCell, type TextRecord } from '../text/records';

export type Kind = 'number' | 'text' | 'missing' | 'empty';

/** A record near the top of the file, whose cells are sorted before anything is known of its columns. */
export class HeadRecord {
  private sorted?: { texts: string[]; kinds: Kind[] };

  constructor(
    readonly record: TextRecord,
    private readonly missing: readonly string[] = [],
    /** For each column, whether a cell such as 0:42:10 is a number there. */
    private readonly durations: readonly boolean[] = [],
  ) {}

  get width(): number {
    return this.record.fields.length;
  }

  get texts(): string[] {
    return this.sort().texts;
  }

  get kinds(): Kind[] {
    return this.sort().kinds;
  }

  /** The text of the cells that are numbers. */
  get numbers(): string[] {
    return this.texts.filter((_, j) => this.kinds[j] === 'number');
  }

  /** Its width without the empty cells at its end. */
  get filledWidth(): number {
    return this.kinds.findLastIndex((kind) => kind !== 'empty') + 1;
  }

  /** It needs no cell to be sorted, so it is quick to ask of every line. */
  get isEmpty(): boolean {
    return this.record.fields.every(({ raw }) => textOf(raw) === '');
  }

  count(kind: Kind, columns?: readonly number[]): number {
    const { kinds } = this;
    let count = 0;
    for (const j of columns ?? kinds.keys()) if (kinds[j] === kind) count++;
    return count;
  }

  private sort(): { texts: string[]; kinds: Kind[] } {
    if (this.sorted) return this.sorted;
    const texts = this.record.fields.map(({ raw }) => textOf(raw));
    const kinds = texts.map((text, j): Kind => {
      if (text === '') return 'empty';
      if (isGuardedCode(this.record.fields[j].raw)) return 'text';
      if (this.durations[j] && !Number.isNaN(secondsIn(text))) return 'number';
      if (spell(text) || (/\d[.,]\d/.test(text) && isSurelyFlagged(text))) return 'number';
      return isMissingCode(text) || this.missing.includes(text) ? 'missing' : 'text';
    });
    return (this.sorted = { texts, kinds });
  }
}

/** For each column, whether it holds lengths of time. Empty if none does. */
export function durationColumns(head: readonly HeadRecord[]): boolean[] {
  const hasClock = ({ raw }: WrittenCell): boolean => raw.includes(':') && !Number.isNaN(secondsIn(textOf(raw)));
  const columns = new Set(
    head
      .filter(({ record }) => record.fields.some(hasClock))
      .flatMap(({ record: { fields } }) => [...fields.keys()].filter((j) => hasClock(fields[j]))),
  );
  const durations: boolean[] = [];
  for (const j of columns) {
    const cells = head.flatMap(({ record }) => record.fields.at(j) ?? []);
    const first = cells.findIndex(hasClock);
    const texts = cells.filter(hasClock).map(({ raw }) => textOf(raw));
    const filled = cells.slice(first).filter(({ raw }) => !isMissingCode(textOf(raw)));
    const header = first > 0 ? textOf(cells[first - 1].raw) : '';
    if (texts.length > Math.max(1, filled.length / 2) && areWrittenDurations(header, texts)) durations[j] = true;
  }
  return durations;
}

/** Text that could be a name, unlike "<0.05", "10.5 p", "Inf" or "#DIV/0!". */
export function isWord(row: HeadRecord, j: number): boolean {
  return (
    row.kinds[j] === 'text' &&
    !isSurelyFlagged(row.texts[j]) &&
    !/^[<>≤≥~]\s*[-\d.]|^[-+]?inf(inity)?$|^#.*[!?]$/i.test(row.texts[j])
  );
}

export function isWhole(text: string): boolean {
  return /^\d+$/.test(text);
}

/** Whether a line starts with # or //. A spreadsheet's error, such as "#N/A", is a cell and no comment. */
export function looksCommented(text: string): boolean {
  return /^\s*(#(?!N\/?[ADBV]\b|[A-Z/0]+[!?]|Н\/Д|#{3,}\s*([,;|\t]|\d))|\/\/)/.test(text);
}

/** Whether a line is a rule of dashes or the like, or a Markdown code fence. */
export function isRule(text: string): boolean {
  return /^\s*(```|~~~)/.test(text) || (/[-=_─]{3}|\|\s*:-+|-:\s*\|/.test(text) && /^[-=_─┼+|:\s]+$/.test(text));
}

/** At most `most` items, evenly spaced. */
export function evenlySpaced<T>(items: readonly T[], most: number): T[] {
  const step = Math.max(1, items.length / most);
  return Array.from({ length: Math.min(most, items.length) }, (_, i) => items[Math.floor(i * step)]);
}

/** The number of cells whose records have the greatest total weight. */
export function commonWidth(records: readonly HeadRecord[], weigh: (record: HeadRecord) => number): number {
  const weights = new Map<number, number>();
  for (const record of records) weights.set(record.width, (weights.get(record.width) ?? 0) + weigh(record));
  return [...weights].reduce((best, next) => (next[1] > best[1] ? next : best), [1, 0])[0];
}
