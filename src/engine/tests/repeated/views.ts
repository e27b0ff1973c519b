import { columnScore, comparedPairs } from '../../inference/comparisons/method';
import { helmert } from '../../inference/helmert';
import type { ComparedLevels } from '../../inference/model/values';
import { Refusal } from '../../numeric/failure';
import { Memo } from '../../numeric/memo';
import { rankMagnitudes } from '../../numeric/ranks';
import { emptySample, type Sample } from '../../numeric/sample';
import { times } from '../../numeric/vector';
import { Score } from '../../scores/score';
import type { RepeatedMeasures } from '../framework/design';
import type { TestData, CommonKeys } from '../framework/test';
import type { RepeatedFault, Change } from './values';

/** Turns one subject's values of one measure into `width` numbers, written from `out[at]` on. */
type Summary = (values: Float64Array, out: Float64Array, at: number) => void;

export function measuresOf({ design }: TestData): RepeatedMeasures {
  if (!design?.repeated) throw new Refusal<RepeatedFault>({ code: 'no-occasions' });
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

/** The name of a column of changes, such as "21 − 0". */
export function changeName({ measures, occasions }: RepeatedMeasures, { measure, from, to }: Change): string {
  return `${measures.length > 1 ? `${measures[measure]}: ` : ''}${occasions[to]} − ${occasions[from]}`;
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

/** The chosen pairs of occasions, in each measure. */
export function changesOf({ measures, occasions }: RepeatedMeasures, compare: ComparedLevels): Change[] {
  return measures.flatMap((_, measure) =>
    comparedPairs(occasions.length, compare).map(([from, to]) => ({ measure, from, to })),
  );
}

/** Of very many occasions, each is compared with this many on either side. */
const MOST_PARTNERS = 20;

/** Sᵢₜ = Σᵤ sign(xᵢₜ − xᵢᵤ)·K(R/(m+1)), where R ranks |xᵢₜ − xᵢᵤ| among the m subjects in whom it is not zero. */
function pairScores({ values, n, k }: Sample, occasions: number, score: Score): Sample {
  const scores = emptySample(n, k);
  const changes = new Float64Array(n);
  for (let later = 0; later < k; later++) {
    for (let earlier = later - Math.min(later % occasions, MOST_PARTNERS); earlier < later; earlier++) {
      for (let i = 0; i < n; i++) changes[i] = values[i * k + later] - values[i * k + earlier];
      const sizes = score.at(rankMagnitudes(changes, 'left out'));
      for (let i = 0; i < n; i++) {
        const signed = Math.sign(changes[i]) * sizes[i];
        scores.values[i * k + later] += signed;
        scores.values[i * k + earlier] -= signed;
      }
    }
  }
  return scores;
}

/** The contrasts of S. Their mean is zero wherever the change between any two occasions is symmetric. */
export function pairScoreView(data: TestData, keys: CommonKeys): TestData {
  return data.fits.get(`pair scores ${String(keys.score)}`, () => {
    const sample = pairScores(data.sample, measuresOf(data).occasions.length, columnScore(keys));
    return contrastView({ ...data, sample, fits: new Memo() });
  });
}
