import type { Decimal } from '../format';
import { textOf } from '../text/records';
import { secondsIn } from './durations';
import { withoutFlag } from './flags';
import { spell, type Spelling } from './number';

/** How a cell is written. The counts of these decide a column's kind and its decimal mark. */
export const MISSING = 0;
export const TEXT = 1;
/** A number with no point or comma. */
export const BARE = 2;
export const POINT = 3;
export const COMMA = 4;
/** 1.234 and 1,234, whose mark may be decimal or may group thousands. */
export const POINT_OR_THOUSANDS = 5;
export const COMMA_OR_THOUSANDS = 6;
/** A number with a mark after it, such as "10.5 p". */
export const FLAGGED = 7;
/** Bits that are added to the forms of numbers. */
export const PERCENT = 8;
export const GROUPED = 16;
export const FORMS = 32;

/** The value of a cell that is neither a number nor missing. A missing one is NaN. */
export const STRAY = Infinity;

export interface Cell {
  raw: string;
  text: string;
  value: number;
  form: number;
  /** Its index among the distinct cells of its column, or -1. */
  code: number;
}

/** Codes that are never a label. "None" and "-" can be. */
const NO_LABEL = /^(|\.{1,3}|…|:|NA|N\/A|n\/a|NaN|nan|<NA>|NULL|null|\\N|#N\/A|#NULL!)$/;
const NO_NUMBER =
  /^([,?*…]?|\.{1,3}|:( ?[bcdefnprsuz]{1,3})?|\[[cxz]\]|[-–—−]{1,3}|\.[a-z]|n\/?a|n\.a\.?|[-+]?nan|nat|<na>|na_real_|null|\(null\)|nil|none|missing|\\n|#(n\/?a|n\/a n\/a|nv|n\/d|n\/b|н\/д|null!)|-?1\.#(ind|qnan)0*)$/i;

/** Whether the text is one of the codes with which common programs write a missing number. */
export function isMissingCode(text: string): boolean {
  return NO_NUMBER.test(text);
}

/** Exports write ="007" so that a spreadsheet keeps the zeros of a code, or all the digits of a long one. */
export function isGuardedCode(raw: string): boolean {
  return raw.includes('=') && /^\s*"?="+(0\d+|\d{12,})"+\s*$/.test(raw);
}

function formOf(text: string, { point, comma, percent, grouped }: Spelling): number {
  const ambiguous = /[,，]/.test(text) ? COMMA_OR_THOUSANDS : POINT_OR_THOUSANDS;
  const form = point === comma ? BARE : Number.isNaN(comma) ? POINT : Number.isNaN(point) ? COMMA : ambiguous;
  return form | (percent ? PERCENT : 0) | (grouped ? GROUPED : 0);
}

/**
 * What a column is known to hold. Only among `numbers` is "7 d" a flagged figure, only among `durations` is 0:42:10 a
 * number, and among declared `labels` neither "1" nor "NA" is anything but a label.
 */
export type Content = 'anything' | 'numbers' | 'durations' | 'labels';

/** Reads cells with one decimal mark and the user's missing codes. */
export class CellReader {
  /** The codes that are numbers, so that 9999 also matches 9999.0. */
  readonly missingValues: number[];
  private readonly codes: Set<string>;
  private readonly others: Partial<Record<Content, CellReader>> = {};

  constructor(
    readonly decimal: Decimal,
    private readonly missing: readonly string[] = [],
    private readonly content: Content = 'anything',
  ) {
    this.codes = new Set(missing.map(textOf));
    this.missingValues = [...this.codes].map((code) => this.numberIn(code)).filter(Number.isFinite);
  }

  get readsLabels(): boolean {
    return this.content === 'labels';
  }

  /** The reader with the same settings for a column of that content. */
  of(content: Content): CellReader {
    return content === this.content
      ? this
      : (this.others[content] ??= new CellReader(this.decimal, this.missing, content));
  }

  read(raw: string): Cell {
    const text = textOf(raw);
    if (this.readsLabels) {
      const isMissing = text === '' || this.codes.has(text);
      return { raw, text, value: isMissing ? NaN : STRAY, form: isMissing ? MISSING : TEXT, code: -1 };
    }
    const unflagged = isGuardedCode(raw) ? undefined : this.spelling(text);
    const figure = !unflagged && this.content === 'numbers' ? withoutFlag(text) : undefined;
    const spelling = figure === undefined ? unflagged : spell(figure);
    const value = !spelling ? NaN : this.decimal === '.' ? spelling.point : spelling.comma;
    if (this.codes.has(text) || (spelling ? this.missingValues.includes(value) : isMissingCode(text))) {
      return { raw, text, value: NaN, form: MISSING, code: -1 };
    }
    const form = !spelling ? TEXT : figure === undefined ? formOf(text, spelling) : FLAGGED;
    return { raw, text, value: Number.isFinite(value) ? value : STRAY, form, code: -1 };
  }

  /** The number in a setting, which may use either decimal mark; NaN if there is none. */
  numberIn(text: string): number {
    const { point = NaN, comma = NaN } = this.spelling(text) ?? spell(text) ?? {};
    const [own, other] = this.decimal === '.' ? [point, comma] : [comma, point];
    return Number.isNaN(own) ? other : own;
  }

  hasLabel({ text, form }: Cell): boolean {
    return form !== MISSING || (isMissingCode(text) && !NO_LABEL.test(text) && !this.codes.has(text));
  }

  /** A bare number among durations could be minutes or seconds, so it is left for the user to mend. */
  private spelling(text: string): Spelling | undefined {
    if (this.content !== 'durations') return spell(text);
    const seconds = secondsIn(text);
    return Number.isNaN(seconds) ? undefined : { point: seconds, comma: seconds, percent: false, grouped: false };
  }
}
