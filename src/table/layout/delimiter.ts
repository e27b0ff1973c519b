import { isDate } from '../cells/words';
import { decimalOf, isBlanks, type Format } from '../format';
import { Splitter } from '../text/records';
import { commonWidth, HeadRecord, isRule, looksCommented, evenlySpaced } from './head';

/** In order of preference, each with a sign that the text could use it. */
const candidates: [delimiter: string, sign: RegExp][] = [
  ['tab', /\t/],
  [';', /;/],
  ['|', /\|/],
  [',', /,/],
  ['space', /\S[ \t]+\S/],
  ['aligned', /\S(\t| [ \t])/],
  ['none', /^/],
];

/** The start of a very wide row tells as much as the whole. */
const TRIED_CELLS = 200;

interface DelimiterFit {
  delimiter: string;
  width: number;
  /** The digits that fall in numeric cells of rows of one width. */
  digits: number;
  headed: boolean;
  /** Some cell reads like a piece of a number (05, or -0), or a whole line is one missing value. */
  fragments: boolean;
  /** The share of the lines that have `width` cells. */
  evenness: number;
  /** The first line has `width` cells, and none is a number. */
  startsWithNames: boolean;
  /** The share of the cells of those lines that are text. */
  textShare: number;
  /** Some number is not whole. */
  fractions: boolean;
  score: number;
}

function digitsInNumbers({ texts, kinds }: HeadRecord): number {
  return texts.reduce((sum, text, j) => sum + (kinds[j] === 'number' ? text.replace(/\D/g, '').length : 0), 0);
}

/** Blanks also part the words of a label, so they count for little on a line that shows another delimiter. */
function showsOtherDelimiter({ record, kinds }: HeadRecord): boolean {
  const bare = record.fields.filter(({ raw }, j) => (kinds[j] === 'text' || raw === ',') && !raw.startsWith('"'));
  return bare.some(({ raw }) => /[,;|]/.test(raw)) || (bare.length > 0 && record.text.includes('\t'));
}

function fitDelimiter(delimiter: string, lines: string[]): DelimiterFit {
  const splitter = new Splitter(delimiter);
  const records = lines.map(
    (text) => new HeadRecord({ line: 0, text, fields: splitter.split(text).slice(0, TRIED_CELLS) }),
  );
  const blanks = isBlanks(delimiter);
  const weigh = (record: HeadRecord): number =>
    (digitsInNumbers(record) + 0.001) * (blanks && showsOtherDelimiter(record) ? 0.1 : 1);
  const width = commonWidth(records, weigh);
  const rows = records.filter((record) => record.filledWidth <= width && record.width >= width);
  const first = rows.findIndex((row) => row.count('number') > 0);
  const above = first < 0 ? [] : records.slice(0, records.indexOf(rows[first]));
  const headed = rows.includes(
    above.findLast(
      (row) => row.count('text') > 0 && /[a-z%\xaa-\u1fff\u3040-\ud7ff]/i.test(row.record.text),
    ) as HeadRecord,
  );
  const digits = width === 1 && delimiter !== 'none' ? 0 : rows.reduce((sum, row) => sum + weigh(row), 0);
  const fragments =
    rows.some(({ texts }) => texts[0] === '-0' || texts.slice(1).some((text) => /^0\d+$/.test(text))) ||
    records.some((row) => row.width === 1 && row.kinds[0] === 'missing');
  // One column must win clearly, so that a few short rows do not turn "1,5" from two cells into one.
  const score = digits * (headed ? 1 : 0.5) * (delimiter === 'none' ? 0.7 : 1);
  const fractions = rows.some(({ numbers }) => numbers.some((text) => /[.,]\d/.test(text)));
  const evenness = rows.length / records.length;
  const startsWithNames = rows[0] === records[0] && first !== 0;
  const body = rows.slice(Number(startsWithNames));
  const textShare =
    body.reduce((sum, row) => sum + row.texts.filter((text, j) => row.kinds[j] === 'text' && !isDate(text)).length, 0) /
    (width * body.length);
  return { delimiter, width, digits, headed, fragments, evenness, startsWithNames, textShare, fractions, score };
}

/** Whether blanks only part the words of text, such as "12 High Street", in a table that has other cells or just one. */
function partsWords(blanks: DelimiterFit, fits: DelimiterFit[], namedCsv: boolean): boolean {
  if (!(blanks.textShare > 0)) return false;
  const isTable = ({ delimiter, width, evenness, startsWithNames }: DelimiterFit): boolean =>
    !isBlanks(delimiter) && width > 1 && startsWithNames && evenness > 0.7;
  if (blanks.headed && blanks.evenness > 0.9 && blanks.textShare < 0.5) return false;
  const isProse = blanks.textShare >= 0.5 && !blanks.fractions && blanks.evenness < (blanks.headed ? 0.7 : 1);
  return fits.some(isTable) || (namedCsv && isProse);
}

/**
 * The delimiter that puts the most digits into numeric cells, so that it never cuts a decimal comma or a group
 * of thousands. `doubtful` says that it may be a mark inside numbers, and no header tells which is meant.
 */
export function detectDelimiter(
  head: readonly string[],
  format: Format,
  namedCsv = false,
): { delimiter: string; doubtful: boolean } {
  const filled = head.filter((line) => line.trim() !== '' && !isRule(line));
  const uncommented = filled.filter((line) => !looksCommented(line));
  const lines = uncommented.length > 1 ? uncommented : filled;
  const sample = [...lines.slice(0, 6), ...evenlySpaced(lines.slice(6), 24)].map((line) => line.slice(0, 2 ** 16));
  const fits = candidates
    .filter(([, sign]) => sample.some((line) => sign.test(line)))
    .map(([delimiter]) => fitDelimiter(delimiter, sample));
  // Blanks include tabs, so they must find clearly more than tabs alone do.
  const tabbed = fits.find(({ delimiter }) => delimiter === 'tab')?.digits ?? 0;
  const best = fits
    .filter((fit) => !isBlanks(fit.delimiter) || (fit.digits > 1.2 * tabbed && !partsWords(fit, fits, namedCsv)))
    .reduce((leader, fit) => (fit.score > leader.score ? fit : leader));
  const whole = fits[fits.length - 1];
  const doubtful = best !== whole && !best.headed && best.digits >= 1 && whole.digits >= best.digits;
  const isDecimalMark = format.decimal !== undefined && decimalOf(format.decimal) === best.delimiter;
  if (doubtful && (best.fragments || isDecimalMark)) return { delimiter: 'none', doubtful: false };
  // Where wide gaps part the cells, a single space between digits groups thousands.
  const aligned = fits.find(({ delimiter }) => delimiter === 'aligned');
  if (best.delimiter === 'space' && !best.headed && aligned?.digits === best.digits && aligned.width < best.width) {
    return { delimiter: 'aligned', doubtful: true };
  }
  return { delimiter: best.delimiter, doubtful };
}
