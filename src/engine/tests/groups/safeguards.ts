import { meanOf } from '../../estimators/moments';
import { Polar } from '../../estimators/polar';
import { asksForReplicates } from '../../inference/model/clustered-test';
import { chiSquareTail } from '../../numeric/distributions';
import { attempt, Refusal } from '../../numeric/failure';
import { groupSizes, membersOf } from '../../numeric/labels';
import { centered, pickRows, sliceRows, type Sample } from '../../numeric/sample';
import { dot, indexOfMax, sum } from '../../numeric/vector';
import { scoreNamed } from '../../scores/score';
import { HARMLESS_INFLATION } from '../diagnostics/inflation';
import { rarestEventRate } from '../framework/informative-rows';
import type { CommonKeys, ComputedTest, Safeguard, TestData } from '../framework/test';
import { rowLengths } from '../shared/diagonal';
import { diagonalSafeguard } from '../shared/diagonal-safeguard';
import { farNullSafeguard } from '../shared/far-null';
import type { CenterFinding } from '../shared/findings';
import { robustFrame } from '../shared/robust-frame';
import { labelsOf, screenedMembers } from './grouped-rows';
import { rankScores } from './statistic';

/** A group's covariance needs this many rows beyond the columns. */
const SPARE_ROWS = 3;
/** In a smaller group, shuffling misleads even where each group is judged by its own spread. */
const LEAST_SHUFFLED_ROWS = 10;
/** A smaller group shows nothing of its spread. */
const LEAST_ROWS = 3;
/** The z of the inflation that is evidence by itself, and the z that is enough where the verdict hangs on it. */
const [PLAIN, SUGGESTIVE] = [2.8, 1.15];

/** How the groups' scores spread about their own means. */
interface Spreads {
  /** The mean of Q over what it would be with equal spreads. */
  inflation: number;
  /** How far the inflation lies above 1, in standard errors. */
  z: number;
  /** Of the test that all groups spread equally. */
  pValue: number;
  variances: number[];
}

/** ‖Tᵢ − T̄‖², scaled so that its mean does not depend on the number of rows. */
function squaredResiduals(group: Sample): Float64Array {
  return rowLengths(centered(group, meanOf(group))).map((length) => (length * length * group.n) / (group.n - 1));
}

/** Q has mean Σ (1 − π_g)·v_g over Σ π_g·v_g for each column, where group g has share π_g and variance v_g. */
function spreadsOf(data: TestData, keys: CommonKeys, members: Int32Array[]): Spreads {
  const { sample } = data;
  const parts = screenedMembers(members);
  const rows = pickRows(
    sample,
    parts.flatMap((part) => Array.from(part)),
  );
  const scores = rankScores(new Polar(rows, robustFrame(data)), scoreNamed(keys.score as string, 'location', sample.k));
  let from = 0;
  const squares = parts.map(({ length }) => squaredResiduals(sliceRows(scores, from, (from += length))));
  const variances = squares.map((each) => sum(each) / each.length);
  const mean = sum(squares.map(sum)) / rows.n;
  const noise = sum(squares.map((each) => dot(each, each))) / rows.n - mean * mean;
  const shares = members.map(({ length }) => length / sample.n);
  const weights = shares.map((share) => (1 - share) / (members.length - 1) - share);
  const excess = dot(weights, variances);
  const between = sum(variances.map((variance, g) => parts[g].length * (variance - mean) ** 2)) / noise;
  return {
    inflation: 1 + excess / dot(shares, variances),
    z: excess / Math.sqrt(noise * sum(weights.map((weight, g) => weight ** 2 / parts[g].length))),
    pValue: Number.isFinite(between) ? chiSquareTail(between, members.length - 1) : 1,
    variances,
  };
}

/**
 * A small group shows its spread poorly. So faint evidence is enough where the paper's test finds a difference that
 * the variant does not put beyond doubt: that is how a false finding looks, and it is rare in clean samples.
 */
function mayBeFalseFinding(paper: ComputedTest, variant?: ComputedTest): boolean {
  if (!variant) return false;
  const [before, after] = [paper, variant].map(({ law, statistic }) => law.pValue(statistic));
  return before < 0.06 && after > 0.005;
}

/** How groups of these sizes can be judged by their own spreads: in shuffles, or by the clustered test of single rows. */
export function spreadRemedy(sizes: number[], k: number, { pValue }: CommonKeys): 'shuffles' | 'sandwich' | undefined {
  const least = Math.min(...sizes);
  const canShuffle = least >= k + SPARE_ROWS;
  if (canShuffle && (least >= LEAST_SHUFFLED_ROWS || asksForReplicates(pValue))) return 'shuffles';
  return least >= LEAST_ROWS && !asksForReplicates(pValue) ? 'sandwich' : undefined;
}

const unequalSpreads: Safeguard<CommonKeys, CenterFinding> = {
  name: 'unequal-spreads',
  trigger: (data, keys, paper, variant) => {
    const labels = labelsOf(data);
    const members = membersOf(labels);
    const { sample } = data;
    const remedy = spreadRemedy(
      members.map(({ length }) => length),
      sample.k,
      keys,
    );
    // The spread of a rare event follows its rate, so it is equal under the null.
    if (keys.method !== 'rank' || !remedy || rarestEventRate(sample) < 1) return undefined;
    const usable = (): ComputedTest | undefined => attempt(variant, Refusal);
    const { inflation, z, pValue, variances } = spreadsOf(data, keys, members);
    const tooEager =
      inflation > HARMLESS_INFLATION && (z > PLAIN || (z > SUGGESTIVE && mayBeFalseFinding(paper, usable())));
    const [widest, narrowest] = [indexOfMax(variances), indexOfMax(variances.map((variance) => -variance))];
    const distorted =
      members.length > 2 ? variances[widest] > 2 * variances[narrowest] : inflation < 1 / HARMLESS_INFLATION;
    if ((!tooEager && !(distorted && pValue < 0.003)) || !usable()) return undefined;
    return { code: 'own-spreads', wide: labels.names[widest], narrow: labels.names[narrowest] };
  },
};

/** The clustered test takes the place of all these. */
function withoutClusters({ name, trigger, rescue }: Safeguard): Safeguard {
  return {
    name,
    trigger: (data, ...rest) => (data.design?.clusters ? undefined : trigger?.(data, ...rest)),
    rescue: (data, ...rest) => (data.design?.clusters ? undefined : rescue?.(data, ...rest)),
  };
}

export const groupSafeguards: Safeguard[] = [
  unequalSpreads,
  diagonalSafeguard((data) => labelsOf(data).names.length),
  farNullSafeguard((data) => Math.min(...groupSizes(labelsOf(data)))),
].map(withoutClusters);
