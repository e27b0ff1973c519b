import { count, listed, quoted } from '../../common/words';
import type { RepeatedMeasures } from '../../engine/tests/framework/design';
import type { Change } from '../../engine/tests/repeated/values';
import { levelName } from '../shared/differences';

/** In a file with a column for each occasion, the measure and the occasions have no column that names them. */
export function isWide({ subject, within }: RepeatedMeasures): boolean {
  return subject === undefined || within === 'occasion';
}

export function occasionName(design: RepeatedMeasures, t: number): string {
  return isWide(design) ? quoted(design.occasions[t]) : levelName(design.within, design.occasions[t]);
}

export function measureName({ measures }: Pick<RepeatedMeasures, 'measures'>, measure: number): string {
  return measures[measure] ? quoted(measures[measure]) : 'the value';
}

export function spanInWords(design: RepeatedMeasures, { from, to }: Omit<Change, 'measure'>): string {
  return `from ${occasionName(design, from)} to ${occasionName(design, to)}`;
}

/** Such as `"weight" changes with "Time"`, as it would stand in mid-sentence. */
export function changeClaim(design: RepeatedMeasures): string {
  const { measures, occasions, within } = design;
  const several = measures.length > 3 ? `the ${count(measures.length)} measures` : listed(measures.map(quoted));
  const subject = measures.length === 1 ? `${measureName(design, 0)} changes` : `${several}, taken together, change`;
  if (!isWide(design)) return `${subject} with ${quoted(within)}`;
  const span = spanInWords(design, { from: 0, to: occasions.length - 1 });
  return occasions.length === 2
    ? `${subject} ${span}`
    : `${subject} over the ${count(occasions.length)} occasions ${span}`;
}
