import { InputError } from '../../../common/input-error';
import { plural } from '../../../common/words';
import { momentFrame } from '../../estimators/moments';
import { Polar } from '../../estimators/polar';
import { tyler } from '../../estimators/tyler';
import { unmix, type Components, type Unmixing } from '../../estimators/unmixing';
import { columnsIn, type Frame } from '../../numeric/frame';
import { applied } from '../../numeric/matrix';
import type { Memo } from '../../numeric/memo';
import { ascendingRanks, sorterFor, type Ranks } from '../../numeric/ranks';
import { columnsOf, type Sample } from '../../numeric/sample';
import { added, dot, sum, times, type Vector } from '../../numeric/vector';
import { scoreNamed, type Score } from '../../scores/score';
import type { CommonKeys } from '../framework/hypothesis';

export interface LocationKeys extends CommonKeys {
  center?: number[];
  model: string;
  unmixing: Unmixing;
}

/** Each location statistic is a function of Σᵣ(Σᵢ termᵢᵣ)², where flipping row i only flips its terms. */
export interface LocationStatistic {
  statistic: number;
  terms(): Float64Array[];
  fromSquares(squares: number): number;
  /** A frame about the null centre that sign flips leave alone. */
  frame(): Frame;
  /** Each component's part of Q. */
  parts?: number[];
  kurtoses?: number[];
}

export function locationStatistic(
  sample: Sample,
  center: Vector,
  keys: LocationKeys,
  fits: Memo,
  tolerance?: number,
): LocationStatistic {
  if (keys.method === 'hotelling') return hotelling(sample, center);
  if (keys.model === 'elliptical') {
    if (Array.isArray(keys.score)) {
      throw new InputError('The elliptical model takes one score. A list needs independent components.', {
        key: 'score',
      });
    }
    const score = scoreNamed(keys.score, 'location', sample.k);
    return elliptical(
      fits.get(`tyler ${String(center)}`, () => new Polar(sample, tyler(sample, center, { tolerance }))),
      score,
    );
  }
  const scores = componentScores(keys.score, sample.k);
  const fit = (): RankedComponents => rankComponents(sample, unmix(sample, center, keys.unmixing, tolerance));
  return independentComponents(fits.get(`${keys.unmixing} components ${String(center)}`, fit), scores);
}

function hotelling(sample: Sample, center: Vector): LocationStatistic {
  const { n } = sample;
  const fitted = momentFrame(sample);
  const shift = applied(fitted.whitener, added(fitted.center, center, -1));
  const frame = (): Frame => momentFrame(sample, center);
  return {
    statistic: (n - 1) * dot(shift, shift),
    terms: () => columnsIn(sample, frame()),
    fromSquares: (squares) => ((n - 1) * squares) / Math.max(0, n * n - squares),
    frame,
  };
}

/** Hallin and Paindaveine's test: under the null, the scored directions sum to about zero. */
function elliptical(polar: Polar, score: Score): LocationStatistic {
  const scores = score.at(polar.ranks);
  const total = polar.scoredSum(scores);
  const fromSquares = (squares: number): number => (polar.sample.k * squares) / (polar.ranks.count * score.meanSquare);
  return {
    statistic: fromSquares(dot(total, total)),
    terms: () => columnsOf(polar.scoredRows(scores)),
    fromSquares,
    frame: () => polar.frame,
  };
}

/** A component in ascending order of size, so that scoring it reads memory in sequence. */
interface SignedRanks extends Ranks {
  order: Int32Array;
  signs: Int8Array;
}

interface RankedComponents {
  components: Components;
  ranked: SignedRanks[];
}

function rankComponents(sample: Sample, components: Components): RankedComponents {
  const sorter = sorterFor(sample.n);
  const ranked = columnsIn(sample, components).map((column) => {
    const { order, ...ranks } = ascendingRanks(column, 'ranked', sorter);
    return { ...ranks, order: order.slice(), signs: signsInOrder(column, order) };
  });
  return { components, ranked };
}

function signsInOrder(column: Float64Array, order: Int32Array): Int8Array {
  // Two passes, as the signs fit in the cache and the numbers do not.
  const [byRow, ordered] = [new Int8Array(column.length), new Int8Array(column.length)];
  for (let i = 0; i < column.length; i++) byRow[i] = Number(column[i] > 0) - Number(column[i] < 0);
  for (let i = 0; i < column.length; i++) ordered[i] = byRow[order[i]];
  return ordered;
}

/** Nordhausen, Oja and Paindaveine (2009): a signed-rank statistic in each component, squared and summed. */
function independentComponents({ components, ranked }: RankedComponents, scores: Score[]): LocationStatistic {
  const n = ranked[0].count;
  const buffer = new Float64Array(n);
  const unitOf = (r: number): number => 1 / Math.sqrt(n * scores[r].meanSquare);
  const parts = ranked.map(
    (component, r) => (unitOf(r) * signedSum(component.signs, scores[r].at(component, buffer))) ** 2,
  );
  const termsOf = (r: number): Float64Array => {
    const [{ signs, order }, sizes, unit] = [ranked[r], scores[r].at(ranked[r], buffer), unitOf(r)];
    const terms = new Float64Array(n);
    for (let i = 0; i < n; i++) terms[order[i]] = signs[i] * sizes[i] * unit;
    return terms;
  };
  return {
    statistic: sum(parts),
    terms: () => scores.map((_, r) => termsOf(r)),
    fromSquares: (squares) => squares,
    frame: () => components,
    parts,
    kurtoses: components.kurtoses,
  };
}

function signedSum(signs: Int8Array, sizes: Float64Array): number {
  let total = 0;
  for (let i = 0; i < signs.length; i++) total += signs[i] * sizes[i];
  return total;
}

function componentScores(score: string | string[], k: number): Score[] {
  const names = Array.isArray(score) ? score : times(k, () => score);
  if (names.length !== k) {
    const message = `"score" lists ${plural(names.length, 'score')}, and needs one for each of the ${plural(k, 'component')}.`;
    throw new InputError(message, { key: 'score' });
  }
  return names.map((name) => scoreNamed(name, 'location', 1));
}
