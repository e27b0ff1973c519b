import { limits } from '../../../common/limits';
import type { Finding } from '../../../common/note';
import { MOST_PAIRED_GROUPS } from '../../inference/comparisons/between-groups';
import { attempt, Refusal } from '../../numeric/failure';
import { groupSizes, membersOf } from '../../numeric/labels';
import { pickRows } from '../../numeric/sample';
import { scoreNamed } from '../../scores/score';
import type { AssumedOfRows } from '../diagnostics/assumptions';
import { logKeys, SCREENED_ROWS } from '../diagnostics/screening';
import { assumedSpreads } from '../diagnostics/small-cells';
import { findUnequalSpreads } from '../diagnostics/spreads';
import { ignoredUnit } from '../diagnostics/units';
import { rarestEventRate } from '../framework/informative-rows';
import type { CommonKeys, Significance } from '../framework/test';
import { fewRowsPerColumn } from '../shared/diagonal-safeguard';
import type { UnequalSpreads, CenterFinding } from '../shared/findings';
import type { ModelFinding } from '../shared/model-findings';
import { screenedMembers, type GroupData } from './grouped-rows';
import { groupModel, isClassical, type GroupKeys, type Variant } from './methods';
import { spreadRemedy } from './safeguards';
import type { GroupFinding } from './values';

/** Groups whose sizes lie within this ratio are little harmed by unequal spreads. */
const BALANCED = 1.25;

export function assumedOfRows({ sample, labels }: GroupData, keys: GroupKeys): AssumedOfRows {
  const from = Math.max(0, (sample.n - SCREENED_ROWS) >> 1);
  const groups = labels.codes.subarray(from, from + SCREENED_ROWS);
  return {
    skewed: { consequence: 'shifts-centers', harmless: true, logs: logKeys(sample, keys) },
    ties: { consequence: 'less-information', harmless: true },
    // In a file sorted by group, taking out the centres of tiny groups would itself tie neighbours together.
    serial: sample.n >= 8 * labels.names.length ? { consequence: 'dependent-rows', groups } : undefined,
    moments: isClassical(keys) ? { order: 3, consequence: 'drive-means' } : undefined,
  };
}

/** Unequal spreads that no safeguard has dealt with. They warn only where they may have brought about a rejection. */
export function groupSpreadFindings(
  { sample, columns, labels }: Pick<GroupData, 'sample' | 'columns' | 'labels'>,
  keys: CommonKeys,
  variant: Variant,
  { rejected }: Significance,
): (UnequalSpreads & Finding)[] {
  if (variant === 'weighted') return [];
  const members = membersOf(labels);
  const parts = screenedMembers(members).map((rows) => pickRows(sample, rows));
  const found = findUnequalSpreads(parts, labels.names, columns);
  if (!found) return [];
  const sizes = members.map(({ length }) => length);
  const balanced = Math.max(...sizes) <= BALANCED * Math.min(...sizes);
  // Where it could have acted, the safeguard has already found the spreads harmless.
  const guarded = variant === 'rank' && keys.safeguard !== false && spreadRemedy(sizes, sample.k, keys) !== undefined;
  return [{ ...found, harmless: !rejected || balanced || guarded, logs: logKeys(sample, keys) }];
}

/** For a rejection by the paper's test. */
export function smallGroupFindings(
  data: GroupData,
  keys: GroupKeys,
  { pValue, rejected }: Significance,
): ModelFinding[] {
  const sizes = groupSizes(data.labels);
  if (!rejected || keys.safeguard === false || spreadRemedy(sizes, data.sample.k, keys) !== 'sandwich') return [];
  // The spread of a rare event follows its rate, so it is equal under the null.
  if (rarestEventRate(data.sample) < 1) return [];
  const [model, score] = [
    attempt(() => groupModel(data), Refusal),
    scoreNamed(String(keys.score), 'location', data.sample.k),
  ];
  return model ? assumedSpreads(model, score, [pValue], keys.alpha) : [];
}

export function sizeFindings(
  { sample, labels }: GroupData,
  variant: Variant,
  { rejected }: Significance,
): (GroupFinding | CenterFinding)[] {
  const findings: (GroupFinding | CenterFinding)[] = [];
  if (variant === 'rank' && !rejected && fewRowsPerColumn(sample))
    findings.push({ code: 'many-columns', n: sample.n, k: sample.k });
  if (labels.names.length > MOST_PAIRED_GROUPS) findings.push({ code: 'many-groups', most: MOST_PAIRED_GROUPS });
  return findings;
}

/** An unused label whose rows resemble each other, such as a plot. `sandwich` says how the result was tested. */
export function ignoredUnitOf(
  data: GroupData,
  keys: GroupKeys,
  { pValue }: Significance,
  sandwich: boolean,
): (ModelFinding & { code: 'ignored-unit' }) | undefined {
  const { sample, design, fits } = data;
  if (!design?.possibleClusters?.length || sample.k > limits.columns.most) return undefined;
  const judge = fits.get(`ignored unit ${isClassical(keys)} ${String(keys.score)} ${sandwich}`, () => {
    const score = isClassical(keys) ? undefined : scoreNamed(String(keys.score), 'location', sample.k);
    return attempt(() => ignoredUnit(groupModel(data), design.possibleClusters, { score, sandwich }), Refusal);
  });
  const found = judge?.([pValue], keys.alpha);
  return found?.code === 'ignored-unit' ? found : undefined;
}
