import type { Json } from '../../common/note';
import { count, listed } from '../../common/words';
import type { FileFacts, Measurement, StudyFactor, StudyLayout } from './suggestion';

const MOST_NAMED = 3;
/** A model with this fit comes before a plain comparison of groups. */
const NATURAL_FIT = 84;

/** Some columns as the subject of a question, with the keys that choose them. */
export interface Subject {
  /** Such as "weight", "x and y" or "the 13 measurements". */
  words: string;
  /** "Does" or "Do". */
  does: string;
  keys: Record<string, Json>;
}

export function namedColumns(names: string[]): Subject {
  const words =
    names.length > MOST_NAMED + 1 ? `${names[0]} and ${count(names.length - 1)} more columns` : listed(names);
  return { words, does: names.length === 1 ? 'Does' : 'Do', keys: { columns: names } };
}

export function everyMeasurement({ measurements, measurementCount, allMeasurements }: FileFacts): Subject {
  if (measurementCount <= MOST_NAMED) return namedColumns(measurements.map(({ name }) => name));
  return { words: `the ${count(measurementCount)} measurements`, does: 'Do', keys: allMeasurements };
}

/** What a question about groups or occasions is most likely about. */
export function mainSubject(file: FileFacts): Subject {
  const { outcomes } = file.design;
  const tooManyToList = file.measurementCount > file.measurements.length && outcomes.length > 1;
  return tooManyToList || outcomes.length === file.measurementCount ? everyMeasurement(file) : namedColumns(outcomes);
}

/** The one measurement that the others look like explanations of. */
export function soleOutcome({ design: { outcomes } }: FileFacts): string | undefined {
  return outcomes.length === 1 ? outcomes[0] : undefined;
}

export function oneOrList(names: string[]): Json {
  return names.length === 1 ? names[0] : names;
}

export function clusterKeys({ unit }: StudyLayout): Record<string, Json> {
  return unit ? { cluster: oneOrList(unit.columns) } : {};
}

/** How well the model of a whole design suits a file. Labels that nobody balanced may be mere descriptions. */
export function designFit({ design, occasions = [], time }: FileFacts): number {
  const { unit, factors, blocks, covariates, outcomes, planned } = design;
  const hasBaseline = covariates.some(({ kind }) => kind === 'baseline');
  if (unit) return 97;
  if (time !== undefined || occasions.length > 2 || (hasBaseline && factors.every(({ trait }) => trait))) return 60;
  if (hasBaseline || blocks.length > 0 || (planned && factors.length > 1)) return 94;
  const usesAll = factors.length === design.groupings.length && outcomes.length <= MOST_NAMED;
  return outcomes.length === 1 || factors.length === 1 || usesAll ? NATURAL_FIT : 64;
}

/** Whether a factor can be compared alone. The other parts of a design would be noise, unless each subject has all of them. */
export function standsAlone(file: FileFacts, { name }: StudyFactor): boolean {
  const { factors, blocks, covariates, repeated } = file.design;
  const others = factors.filter((factor) => factor.name !== name);
  if (blocks.length > 0) return false;
  if (file.design.unit)
    return (
      covariates.every(({ kind }) => kind === 'trend') &&
      others.every(({ within, timed }) => within && (timed || repeated))
    );
  return others.length === 0 || designFit(file) < NATURAL_FIT;
}

/** Whether the columns look like one quantity in one unit: like spreads, and middles no further apart than those. */
export function onOneScale(columns: Measurement[]): boolean {
  const spreads = columns.map(({ summary: [least, lower, , upper, greatest] }) => upper - lower || greatest - least);
  const medians = columns.map(({ summary }) => summary[2]);
  const widest = Math.max(...spreads);
  return widest <= 2.5 * Math.min(...spreads) && Math.max(...medians) - Math.min(...medians) <= 1.5 * widest;
}

/** A test of shape compares spreads, so columns in different units are first put on one scale. */
export function commonScale({ measurements }: FileFacts): { keys: Record<string, Json>; remark: string } {
  return onOneScale(measurements)
    ? { keys: {}, remark: '' }
    : { keys: { standardize: true }, remark: ', with the columns put on one scale' };
}

/** Whether the rows can be pooled as independent draws. Those that share a unit cannot, nor those of a wandering series. */
export function canPool({ design, time, measurements }: FileFacts): boolean {
  const wandering = time !== undefined && measurements.some(({ wanders }) => wanders);
  return design.unit === undefined && design.blocks.length === 0 && !wandering;
}
