import { InputError } from '../../../common/input-error';
import { helmert } from '../../inference/helmert';
import { Memo } from '../../numeric/memo';
import { emptySample, type Sample } from '../../numeric/sample';
import { times } from '../../numeric/vector';
import type { RepeatedMeasures } from '../framework/design';
import type { TestData } from '../framework/test';

/** Turns one subject's values of one measure into `width` numbers, written from `out[at]` on. */
type Summary = (values: Float64Array, out: Float64Array, at: number) => void;

/** A later occasion less an earlier one, in one measure. All three are indices. */
export interface Change {
  measure: number;
  from: number;
  to: number;
}

export function measuresOf({ design }: TestData): RepeatedMeasures {
  if (!design?.repeated)
    throw new InputError('This test needs two or more occasions for each subject.', { key: 'within' });
  return design.repeated;
}

function summarised({ values, n, k }: Sample, occasions: number, width: number, summary: Summary): Sample {
  const out = emptySample(n, (k / occasions) * width);
  const own = new Float64Array(occasions);
  for (let from = 0, at = 0; from < values.length; from += occasions, at += width) {
    for (let t = 0; t < occasions; t++) own[t] = values[from + t];
    summary(own, out.values, at);
  }
  return out;
}

/** The same subjects and groups, with each measure summarised. It keeps fits of its own. */
function view(data: TestData, name: string, width: number, summary: Summary): TestData {
  const { occasions, measures } = measuresOf(data);
  return data.fits.get(name, () => ({
    sample: summarised(data.sample, occasions.length, width, summary),
    columns: measures.flatMap((measure) => times(width, () => measure)),
    labels: data.labels,
    fits: new Memo(8),
  }));
}

export function contrastView(data: TestData): TestData {
  const { length } = measuresOf(data).occasions;
  return view(data, 'contrasts', length - 1, (values, out, at) => helmert(values, length, out, at));
}

/** xₜ − x̄. The diagonal test depends on its axes, and these treat every occasion alike. */
export function deviationView(data: TestData): TestData {
  return view(data, 'deviations', measuresOf(data).occasions.length, (values, out, at) => {
    let total = 0;
    for (let t = 0; t < values.length; t++) total += values[t] - values[0];
    for (let t = 0; t < values.length; t++) {
      const deviation = values[t] - values[0] - total / values.length;
      // Each column is scaled by its non-zero sizes, so rounding error must not pass for one.
      out[at + t] = Math.abs(deviation) > 1e-13 * Math.abs(values[t]) ? deviation : 0;
    }
  });
}

export function meanView(data: TestData): TestData {
  return view(data, 'means', 1, (values, out, at) => {
    let total = 0;
    for (let t = 0; t < values.length; t++) total += values[t];
    out[at] = total / values.length;
  });
}

/** A column for each change. */
export function changeSample(data: TestData, changes: Change[]): Sample {
  const { values, n, k } = data.sample;
  const count = measuresOf(data).occasions.length;
  const out = emptySample(n, changes.length);
  const [later, earlier] = (['to', 'from'] as const).map((end) =>
    Int32Array.from(changes, (change) => change.measure * count + change[end]),
  );
  for (let i = 0, at = 0; i < n; i++) {
    for (let c = 0; c < later.length; c++) out.values[at++] = values[i * k + later[c]] - values[i * k + earlier[c]];
  }
  return out;
}

/** Each later occasion against the first, or with `allPairs` against every earlier one. */
export function changesOf({ measures, occasions }: RepeatedMeasures, allPairs: boolean): Change[] {
  return measures.flatMap((_, measure) =>
    times(allPairs ? occasions.length - 1 : 1, (from) =>
      times(occasions.length - from - 1, (step) => ({ measure, from, to: from + step + 1 })),
    ).flat(),
  );
}
