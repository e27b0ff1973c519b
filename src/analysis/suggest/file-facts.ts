import type { FileFacts, Grouping, Measurement } from '../../questions/shared/suggestion';
import { quantile } from '../../engine/numeric/quantiles';
import { thinned, type Sample } from '../../engine/numeric/sample';
import { sum } from '../../engine/numeric/vector';
import { namesBlock, namesTreatment, wordsOf } from '../data/roles/header-words';
import type { ColumnSummary, DataKeys, Overview } from '../data/types';
import { orInputError } from './or-input-error';
import { outcomeAmong } from './outcome-column';
import type { FileAccess } from './types';

/** Only the first measurements are looked at one by one. */
const MOST_DESCRIBED = 40;
const SORTED_ROWS = 5000;
/** A column with values in less than this share of the fullest column's rows would cost a joint test too many. */
const LEAST_FILLED = 0.7;
/** Noise has a mean step of about 0.85 of its interquartile range. A walk of 30 steps has about 0.25. */
const WANDERING_STEP = 0.4;
const UNTREATED = /^(control|ctrl|placebo|sham|untreated)$/i;

function describe(name: string, sample: Sample): Measurement {
  const values = sample.values.subarray(0, sample.n);
  const sorted = thinned({ ...sample, values }, SORTED_ROWS).values.toSorted();
  const [lower, median, upper] = [0.25, 0.5, 0.75].map((share) => quantile(sorted, share));
  const [least, greatest] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)));
  const steps = values.subarray(1).map((value, i) => Math.abs(value - values[i]));
  const rises = values.subarray(1).filter((value, i) => value > values[i]).length;
  return {
    name,
    sorted: rises === 0 || rises === steps.filter((step) => step > 0).length,
    summary: [least, lower, median, upper, greatest],
    rows: sample.n,
    wanders: sum(steps) / steps.length < WANDERING_STEP * (upper - lower),
  };
}

function visitsOf({ structure: { visits }, columns }: Overview): FileFacts['visits'] {
  if (!visits) return undefined;
  const { role, labels = [] } = columns.find(({ name }) => name === visits.within) ?? {};
  const timed = role === 'time';
  const numeric = labels.every((label) => Number.isFinite(Number(label)));
  const last = timed && numeric ? labels.toSorted((a, b) => Number(a) - Number(b)).at(-1) : undefined;
  return { ...visits, timed, last };
}

/** Treatments first, and blocks and times last. A file with no header keeps its class in its last column. */
function groupingsOf({ structure, columns, format }: Overview): Grouping[] {
  const place = ({ name, role, labels = [] }: ColumnSummary): number => {
    if (format?.header === false) return Number(name !== columns.at(-1)?.name);
    if (labels.some((label) => UNTREATED.test(label))) return 0;
    return role === 'time' ? 3 : namesBlock(wordsOf(name)) ? 2 : namesTreatment(wordsOf(name)) ? 0 : 1;
  };
  return structure.groupings
    .flatMap((name) => columns.find((column) => column.name === name && column.role !== 'id') ?? [])
    .sort((a, b) => place(a) - place(b))
    .map(({ name, labels = [] }) => ({ name, groups: labels.length }));
}

/** A latitude and a longitude say where the other columns were measured. */
function coordinatesAmong(names: string[]): string[] {
  const pair = [/^lat(itude)?$/i, /^(lon|long|lng|longitude)$/i].flatMap(
    (word) => names.find((name) => word.test(name)) ?? [],
  );
  return pair.length === 2 && names.length > 2 ? pair : [];
}

/** What the roles say of a file, with each measurement's range. Undefined where it has no measurement to test. */
export async function factsOf(file: FileAccess, reading: DataKeys, overview: Overview): Promise<FileFacts | undefined> {
  const { columns, structure } = overview;
  const names = columns.filter(({ role }) => role === 'measurement').map(({ name }) => name);
  const coordinates = coordinatesAmong(names);
  const described: Measurement[] = [];
  for (const name of names.slice(0, MOST_DESCRIBED).filter((each) => !coordinates.includes(each))) {
    const dataset = await orInputError(() => file.load({ ...reading, columns: [name] }, { series: false }));
    if ('sample' in dataset) described.push(describe(name, dataset.sample));
  }
  if (described.length === 0) return undefined;
  const rows = Math.max(...described.map((column) => column.rows));
  const measurements = described.filter((column) => structure.stacked || column.rows >= LEAST_FILLED * rows);
  const kept = measurements.map(({ name }) => name);
  const exclude = names.slice(0, MOST_DESCRIBED).filter((name) => !kept.includes(name));
  return {
    rows,
    measurements,
    measurementCount: names.length - exclude.length,
    allMeasurements: exclude.length > 0 ? { exclude } : {},
    outcome: outcomeAmong(kept, overview),
    groupings: groupingsOf(overview),
    visits: visitsOf(overview),
    clustered: structure.subject !== undefined,
    named: columns.some(({ name, kind }) => name === structure.rowNames && kind === 'text'),
    occasions: structure.occasions,
    time: structure.time,
    stacked: structure.stacked,
  };
}
