import { mayNameId, namesId } from '../cells/words';
import { isWhole, isWord, type HeadRecord } from './head';
import type { Shape } from './shape';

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

/** Whether a first row of numbers, such as years or wavelengths, names the columns. */
export function numbersAreNames(row: HeadRecord, shape: Shape): 'surely' | 'perhaps' | 'no' {
  const others = shape.rows.filter((other) => other !== row);
  if (others.length === 0) return 'no';
  const quoted = quotedNumbers(row);
  if (quoted.length > 1 && !quoted.includes(false) && !others.flatMap(quotedNumbers).includes(true)) return 'surely';
  const whole = row.numbers.every(isWhole);
  if (whole && shape.numeric.some((j) => isWord(row, j))) return 'surely';

  const values = row.numbers.map((text) => Number(text.replace(',', '.')));
  const steps = values.slice(1).map((value, i) => value - values[i]);
  const corner = hasCorner(row, others, shape);
  if (corner && row.numbers.join() === '0') return 'surely';
  if (steps.length === 0 || !steps.every((step) => step > 0)) return 'no';
  if (corner) return 'surely';

  const columns = shape.numeric.filter((j) => row.kinds[j] === 'number');
  const isYear = (text: string): boolean => /^(19|20)\d\d$/.test(text);
  if (row.numbers.every(isYear) && !others.some((other) => columns.every((j) => isYear(other.texts[j]))))
    return 'surely';
  const even = steps.every((step) => Math.abs(step - steps[0]) < 1e-9 * steps[0]);
  const standsOut = whole && others.every((other) => columns.some((j) => !isWhole(other.texts[j])));
  if (standsOut && even && (values.length > 2 || row.numbers.join() === '0,1')) return 'surely';
  return values.length > 2 && (standsOut || (even && (!whole || values.length > 4))) ? 'perhaps' : 'no';
}
