/** The value of a cell with the point or the comma as its decimal mark; NaN where it is no number so. */
export interface Spelling {
  point: number;
  comma: number;
  percent: boolean;
  /** It holds a point or a comma that can only group thousands. */
  grouped: boolean;
}

const CURRENCY = String.raw`[A-Z]{0,2}[$¢£¤¥\u20a0-\u20c0]|EUR|USD|GBP|CHF|JPY|CNY|CAD|AUD|INR|SEK|NOK|DKK|PLN|kr\.?|Fr\.|zł|Kč`;
const UNIT = `(?: ?(%|${CURRENCY}))?`;
const DECORATED = new RegExp(
  `^([-+(] ?)?(?:(%|${CURRENCY}) ?)?([-+(] ?)?` +
    String.raw`([.,]?\d(?:[\d.,' ]*\d)?[.,]?)(?:(?:[eE]|[dD](?=[-+])| ?[×x] ?10\^)([-+]?\d+))?` +
    String.raw`${UNIT}( ?[-)])?${UNIT}$`,
);
const ACCOUNTING_ZERO = new RegExp(`^((${CURRENCY}) ?-|- ?(${CURRENCY}))$`);
const PLAIN = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?$/;
const THOUSANDS_POINT = /^[-+]?[1-9]\d{0,2}\.\d{3}$/;
/** Whole digits, bare or in groups, then the fraction. India groups by two above the thousands. */
const WITH_POINT = /^(\d*|[1-9]\d{0,2}([,' ])\d{3}(?:\2\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?$/;
const WITH_COMMA = /^(\d*|[1-9]\d{0,2}([.' ])\d{3}(?:\2\d{3})*)(?:,(\d+))?$/;
const LONGEST = 400;

function toAscii(text: string): string {
  return text
    .replace(/[\uff01-\uff5e\uffe0-\uffe6]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[\u2010-\u2014\u2212\ufe63]/g, '-')
    .replace(/[’ʼ]/g, "'")
    .replace(/ {2,}/g, ' ');
}

function valueOf(pattern: RegExp, digits: string, exponent?: string): number {
  const match = pattern.exec(digits);
  if (!match || (match[2] && exponent)) return NaN;
  const whole = match[1].length > 3 ? match[1].replace(/\D/g, '') : match[1];
  return Number(`${whole}.${match[3] ?? ''}e${exponent ?? 0}`);
}

/** The "$ -" of accounting formats is zero, and "[1.5" or "2.5]" is the end of a row in code. */
function spellOdd(text: string): Spelling | undefined {
  if (ACCOUNTING_ZERO.test(text)) return { point: 0, comma: 0, percent: false, grouped: false };
  const opens = text.startsWith('[');
  return opens === text.endsWith(']') ? undefined : spell(text.replace(opens ? /^\[+ ?/ : / ?\]+$/, ''));
}

/** Reads the text of a cell as a number, with any sign, unit and grouping that people write. */
export function spell(text: string): Spelling | undefined {
  if (PLAIN.test(text)) {
    const point = Number(text);
    const comma = !text.includes('.') ? point : THOUSANDS_POINT.test(text) ? Number(text.replace('.', '')) : NaN;
    return { point, comma, percent: false, grouped: false };
  }
  if (text.length > LONGEST) return undefined;
  const ascii = /[^ -~]| {2}/.test(text) ? toAscii(text) : text;
  const match = DECORATED.exec(ascii);
  if (!match) return spellOdd(ascii);
  const [, outer = '', before, inner = '', digits, exponent, after, closing = '', last] = match;
  const signs = (outer + inner + closing).replaceAll(' ', '');
  const units = [before, after, last].filter((unit) => unit !== undefined);
  if (!['', '+', '-', '()'].includes(signs) || units.length > 1) return undefined;
  // A dash and a space start an item of a list.
  if (outer === '- ' && before === undefined) return undefined;
  const sign = signs === '' || signs === '+' ? 1 : -1;
  const point = sign * valueOf(WITH_POINT, digits, exponent);
  const comma = sign * valueOf(WITH_COMMA, digits, exponent);
  if (Number.isNaN(point) && Number.isNaN(comma)) return undefined;
  const grouped = Number.isNaN(point) ? digits.includes('.') : Number.isNaN(comma) && digits.includes(',');
  return { point, comma, percent: units[0] === '%', grouped };
}
