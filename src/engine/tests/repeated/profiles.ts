import { centerEstimator, type CenterEstimate } from '../../estimators/center-intervals';
import { hettmanspergerRandles } from '../../estimators/hettmansperger-randles';
import { Polar } from '../../estimators/polar';
import { crossed, lookedUp, membersOf, renumbered } from '../../numeric/labels';
import { pickRows, type Labels } from '../../numeric/sample';
import { indexOfMax, times } from '../../numeric/vector';
import type { Occasions, Visits } from '../framework/design';
import type { Scenario } from '../framework/scenario';
import type { TestData, CommonKeys } from '../framework/test';
import { polarOf, scatterOf } from '../shared/robust-frame';
import type { RepeatedEstimates } from './values';
import { changeSample, changesOf, measuresOf } from './views';

/** A group's centre on every occasion of every measure, in the order of the sample's columns. */
export interface GroupProfile extends CenterEstimate {
  label?: string;
  n: number;
}

export function groupProfiles({ sample, labels, fits }: TestData, { method, alpha }: CommonKeys): GroupProfile[] {
  const classical = method === 'classical';
  return fits.get(`profiles ${classical} ${alpha}`, () => {
    const centerOf = centerEstimator(sample, { classical, alpha });
    if (!labels) return [{ n: sample.n, ...centerOf(sample) }];
    return membersOf(labels).map((rows, g) => ({
      label: labels.names[g],
      n: rows.length,
      ...centerOf(pickRows(sample, rows)),
    }));
  });
}

/** Each subject's changes since the first occasion, less those of its group's centre, in a frame of their own. */
export function residualChanges(data: TestData, profiles: GroupProfile[]): Polar {
  const design = measuresOf(data);
  const changes = changesOf(design, 'first');
  const residuals = changeSample(data, changes);
  const { values, n, k } = residuals;
  const width = design.occasions.length;
  const typical = profiles.map(({ center }) =>
    changes.map(({ measure, to }) => center[measure * width + to] - center[measure * width]),
  );
  for (let i = 0; i < n; i++) for (let j = 0; j < k; j++) values[i * k + j] -= typical[data.labels?.codes[i] ?? 0][j];
  return polarOf(residuals, () => new Polar(residuals, hettmanspergerRandles(residuals)));
}

/** One measure whose changes are like these. The tests of change ignore the first occasion, so any spread will do for it. */
export function followUp(data: TestData, keys: CommonKeys): Scenario {
  const {
    sample: { n, k },
    labels,
  } = data;
  const profiles = groupProfiles(data, keys);
  const { sample, frame } = residualChanges(data, profiles);
  const changes = scatterOf(sample, frame);
  const first = changes.trace() / changes.rows;
  const shape = times(k, (a) => times(k, (b) => first + (a > 0 && b > 0 ? changes.get(a - 1, b - 1) : 0)));
  const means = labels
    ? { groups: profiles.map(({ center, n: size }) => ({ center, share: size / n })) }
    : { center: profiles[0].center };
  return { keys: {}, population: { k, shape, ...means } };
}

export function namedProfiles(profiles: GroupProfile[]): RepeatedEstimates['profiles'] {
  return profiles.map(({ label, n, center, intervals }) => ({ label: label ?? null, n, center, intervals }));
}

/** How the visits make profiles: along the factor within subjects that has most levels, with a line for the others. */
export interface ProfileLayout {
  occasions: Occasions;
  lines?: Labels;
}

export function profileLayout({ within, between }: Visits): ProfileLayout {
  const occasions = within[indexOfMax(within.map(({ names }) => names.length))];
  const others = [...between, ...within.filter((factor) => factor !== occasions)];
  if (others.length === 0) return { occasions };
  return { occasions, lines: { ...crossed(others), column: others.map(({ column }) => column).join(', ') } };
}

/** The centre of whoever was measured on each occasion; null where nobody was. */
export function visitProfiles(
  { sample, subjects }: Visits,
  { occasions, lines }: ProfileLayout,
  { method, alpha }: CommonKeys,
): RepeatedEstimates['profiles'] {
  const centerOf = centerEstimator(sample, { classical: method === 'classical', alpha });
  const members = membersOf(lines ?? { column: '', names: [''], codes: new Int32Array(sample.n) });
  return members.map((rows, line) => {
    const atOccasion = membersOf({ ...occasions, codes: lookedUp(occasions.codes, rows) });
    const centers = atOccasion.map((own) =>
      own.length > 0 ? centerOf(pickRows(sample, lookedUp(rows, own))) : undefined,
    );
    const ofEach = <T>(part: (estimate: CenterEstimate, measure: number) => T): (T | null)[] =>
      times(sample.k, (measure) => centers.map((estimate) => (estimate ? part(estimate, measure) : null))).flat();
    return {
      label: lines?.names[line] ?? null,
      n: renumbered(lookedUp(subjects.codes, rows), subjects.names.length).firsts.length,
      center: ofEach(({ center }, measure) => center[measure]),
      intervals: ofEach(({ intervals }, measure) => intervals[measure]),
    };
  });
}
