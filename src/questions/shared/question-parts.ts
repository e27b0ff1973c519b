import type { Json } from '../../common/note';
import { count, listed } from '../../common/words';
import type { FileFacts, Measurement } from './suggestion';

const MOST_NAMED = 3;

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
  return file.outcome === undefined ? everyMeasurement(file) : namedColumns([file.outcome]);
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

/** A test that takes its rows to be independent suits a file less when they are visits or a series. */
export function dependencePenalty({ visits, clustered, time, measurements }: FileFacts): number {
  return visits || clustered || (time !== undefined && measurements.some(({ wanders }) => wanders)) ? 25 : 0;
}
