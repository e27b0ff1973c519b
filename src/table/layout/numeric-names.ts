import { spell } from '../cells/number';
import { mayNameId, namesId } from '../cells/words';
import { isWhole, isWord, type HeadRecord } from './head';
import type { Shape } from './shape';

/** How sure it is that a row of numbers names the columns. `likely` is acted on, with a warning. */
export type Naming = 'certain' | 'likely' | 'perhaps' | 'no';

function valueIn(text: string): number {
  const { point = NaN, comma = NaN } = spell(text) ?? {};
  return Number.isNaN(point) ? comma : point;
}

/** Which of a row's numbers are in quotes, leaving out row names. */
function quotedNumbers({ record, kinds }: HeadRecord): boolean[] {
  return record.fields.filter((_, j) => j > 0 && kinds[j] === 'number').map(({ raw }) => raw.includes('"'));
}

/** The first cell is blank, or is a heading rather than one more of the labels under it. */
function hasCorner(row: HeadRecord, others: HeadRecord[], { textual }: Shape): boolean {
  const [corner] = row.texts;
  if (corner === '') return others.every((other) => other.texts[0] !== '');
  if (!textual[0] || others.some((other) => other.texts[0] === corner)) return false;
  return (
    namesId(corner) || mayNameId(corner) || (!/\d/.test(corner) && others.every((other) => /\d/.test(other.texts[0])))
  );
}

/** Some text of the row stands alone above labels that all repeat, as "Group" does. */
function headsLabels(row: HeadRecord, others: HeadRecord[], { textual }: Shape): boolean {
  return row.texts.some((text, j) => {
    if (!textual[j] || row.kinds[j] !== 'text') return false;
    const labels = new Set(others.map((other) => other.texts[j]));
    return !labels.has(text) && labels.size <= others.length / 3;
  });
}

/** Whether a number is unlike those under it: far outside their range, or short of the decimals that they all have. */
function isUnlikeColumn(row: HeadRecord, others: HeadRecord[], j: number): boolean {
  const below = others.filter((other) => other.kinds[j] === 'number').map((other) => other.texts[j]);
  if (below.length < 5) return false;
  const decimals = (text: string): number => /[.,](\d+)$/.exec(text)?.[1].length ?? 0;
  if (below.every((text) => decimals(text) === decimals(below[0])) && decimals(row.texts[j]) < decimals(below[0]))
    return true;
  const values = below.map(valueIn);
  const [low, high, value] = [Math.min(...values), Math.max(...values), valueIn(row.texts[j])];
  return value < low - (high - low) || value > high + (high - low);
}

/** The first round of values that repeat, as the doses do under each of several drugs. */
function firstRound(values: number[]): number[] {
  const period = values.indexOf(values[0], 1);
  return period > 1 && values.every((value, i) => value === values[i % period]) ? values.slice(0, period) : values;
}

/** Whether a first row of numbers, such as doses, times, years or wavelengths, names the columns. */
export function numbersAreNames(row: HeadRecord, shape: Shape): Naming {
  const others = shape.rows.filter((other) => other !== row);
  if (others.length === 0) return 'no';
  const columns = shape.numeric.filter((j) => row.kinds[j] === 'number');
  const quoted = quotedNumbers(row);
  if (quoted.length > 1 && !quoted.includes(false) && !others.flatMap(quotedNumbers).includes(true)) return 'likely';

  const values = firstRound(row.numbers.map(valueIn));
  const steps = values.slice(1).map((value, i) => value - values[i]);
  const rising = steps.length > 0 && steps.every((step) => step > 0);
  const ordered = rising || (steps.length > 0 && steps.every((step) => step < 0));
  const whole = row.numbers.every(isWhole);
  const unlike = columns.filter((j) => isUnlikeColumn(row, others, j)).length;
  const standsOut = unlike >= Math.max(1, columns.length / 2);
  const corner = hasCorner(row, others, shape);
  const wordOverNumbers = shape.numeric.some((j) => isWord(row, j));
  const heading = corner || headsLabels(row, others, shape) || (shape.numeric[0] === 0 && isWord(row, 0));
  const isYear = (text: string): boolean => /^(19|20)\d\d$/.test(text);
  const years = row.numbers.every(isYear) && !others.some((other) => columns.every((j) => isYear(other.texts[j])));

  if (heading && ordered && (standsOut || years)) return 'certain';
  if (wordOverNumbers && (whole || (isWord(row, 0) && (rising || standsOut)))) return 'likely';
  if (heading && columns.length > 1 && unlike === columns.length) return 'likely';
  if (corner && (rising || row.numbers.join() === '0')) return 'likely';
  if (ordered && years) return 'likely';
  const newLabel = shape.textual[0] && !others.some((other) => other.texts[0] === row.texts[0]);
  // Data can start far from where they settle, but then they keep their decimals.
  const round = row.numbers.every((text) => !/[.,]\d*0$|[.,]\d{4}/.test(text));
  if (ordered && standsOut && round && values.length > 2 && (newLabel || unlike === columns.length)) return 'likely';
  if (!rising) return 'no';

  const even = steps.every((step) => Math.abs(step - steps[0]) < 1e-9 * steps[0]);
  const onlyWholeRow = whole && others.every((other) => columns.some((j) => !isWhole(other.texts[j])));
  if (onlyWholeRow && even && (values.length > 2 || row.numbers.join() === '0,1')) return 'likely';
  if (heading && values.length > 2 && (even || onlyWholeRow || values.length > 4)) return 'likely';
  const suspect = heading || standsOut || onlyWholeRow || (even && (!whole || values.length > 4));
  return values.length > 2 && suspect ? 'perhaps' : 'no';
}
