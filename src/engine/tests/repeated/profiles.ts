import { centerEstimator, type CenterEstimate } from '../../estimators/center-intervals';
import { hettmanspergerRandles } from '../../estimators/hettmansperger-randles';
import { Polar } from '../../estimators/polar';
import { membersOf, pickRows } from '../../numeric/sample';
import { times } from '../../numeric/vector';
import type { Scenario } from '../framework/scenario';
import type { TestData, CommonKeys } from '../framework/test';
import { polarOf, scatterOf } from '../shared/robust-frame';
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
export function followUp(
  { sample: { n, k }, labels }: TestData,
  profiles: GroupProfile[],
  { sample, frame }: Polar,
): Scenario {
  const changes = scatterOf(sample, frame);
  const first = changes.trace() / changes.rows;
  const shape = times(k, (a) => times(k, (b) => first + (a > 0 && b > 0 ? changes.get(a - 1, b - 1) : 0)));
  const means = labels
    ? { groups: profiles.map(({ center, n: size }) => ({ center, share: size / n })) }
    : { center: profiles[0].center };
  return { keys: {}, population: { k, shape, ...means } };
}
