import { count, listed, quoted } from '../../../common/words';
import type { RepeatedMeasures } from '../framework/design';
import type { Change } from './views';

/** In a file with a column for each occasion, the measure and the occasions have no column that names them. */
export function isWide({ subject, within }: RepeatedMeasures): boolean {
  return subject === undefined || within === 'occasion';
}

/** A bare code such as 3 needs its column beside it. */
export function occasionName(design: RepeatedMeasures, t: number): string {
  const name = design.occasions[t];
  return !isWide(design) && /^(\W?[\d.,]+|\w)$/.test(name) ? `${design.within} ${name}` : quoted(name);
}

export function measureName({ measures }: RepeatedMeasures, measure: number): string {
  return measures[measure] ? quoted(measures[measure]) : 'the measure';
}

/** For a table, such as "21 − 0". */
export function changeLabel({ measures, occasions }: RepeatedMeasures, { measure, from, to }: Change): string {
  return `${measures.length > 1 ? `${measures[measure]}: ` : ''}${occasions[to]} − ${occasions[from]}`;
}

export function spanInWords(design: RepeatedMeasures, { from, to }: Omit<Change, 'measure'>): string {
  return `from ${occasionName(design, from)} to ${occasionName(design, to)}`;
}

/** Such as `"weight" changes with "Time"`, as it would stand in mid-sentence. */
export function changeInWords(design: RepeatedMeasures): string {
  const { measures, occasions, within } = design;
  const several = measures.length > 3 ? `the ${count(measures.length)} measures` : listed(measures.map(quoted));
  const subject = measures.length === 1 ? `${measureName(design, 0)} changes` : `${several}, taken together, change`;
  if (!isWide(design)) return `${subject} with ${quoted(within)}`;
  const [first, last] = [occasions[0], occasions[occasions.length - 1]].map(quoted);
  return occasions.length === 2
    ? `${subject} from ${first} to ${last}`
    : `${subject} over the ${count(occasions.length)} occasions from ${first} to ${last}`;
}
