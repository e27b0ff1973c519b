import { compareGroups } from '../../inference/comparisons/between-groups';
import {
  comparisonMethod,
  leadingComparison,
  type Compared,
  type ComparisonMethod,
} from '../../inference/comparisons/method';
import { compareToTarget, type ColumnComparisons, type ComparedColumn } from '../../inference/comparisons/to-target';
import type { ModelKeys } from '../../inference/model/keys';
import type { Compare, TermResult } from '../../inference/model/values';
import { columnTallies } from '../../numeric/bins';
import { lazy } from '../../numeric/memo';
import type { Labels, Sample } from '../../numeric/sample';
import { zeros } from '../../numeric/vector';
import { checkAssumptions, type AssumptionFinding } from '../diagnostics/assumptions';
import { logKeys } from '../diagnostics/screening';
import type { RepeatedMeasures } from '../framework/design';
import type { CommonKeys, Assessment, TestData, Significance } from '../framework/test';
import { spreadFindings } from '../groups/assess';
import type { GroupData } from '../groups/centers';
import { isDiagonal } from '../shared/diagonal-safeguard';
import type { CenterFinding } from '../shared/findings';
import type { TestedEstimate } from '../shared/values';
import { assumedOfChanges, fewSubjectsFindings, loneChange, otherTerm } from './findings';
import { followUp, groupProfiles, residualChanges } from './profiles';
import { testTerms, type GuardedTerm } from './term-tests';
import type { RepeatedFinding, Change, TermRole, RepeatedEstimates, NamedChange } from './values';
import { changeName, changeSample, changesOf, meanView, measuresOf } from './views';

/** Past this many pairs, or this many differences in all, each occasion is compared with the first alone. */
const [MOST_PAIRS, MOST_VALUES] = [28, 2e6];

export type RepeatedKeys = CommonKeys & ModelKeys;
type Found = RepeatedFinding | CenterFinding | AssumptionFinding;

export type OccasionChange = Change & ComparedColumn;
/** `group` less `against`, by their indices. `typical` has each one's own value, which says who rises and who falls. */
export type GroupGap = Compared & { measure: number; group: number; against: number; typical: [number, number] };

/** What lies behind the terms of a design with one factor within subjects, and at most one between them. */
export interface PlainSummary {
  design: RepeatedMeasures;
  by?: Pick<Labels, 'column' | 'names'>;
  roles: TermRole[];
  /** Which occasions differ, over all the subjects. */
  changes: OccasionChange[];
  /** The groups compared in their changes. */
  gaps: (Change & GroupGap)[];
  /** Where the groups differ in level and not in change: the largest difference between their subjects' means. */
  levelGap?: GroupGap;
  /** The smallest p-values that the replicates allow; 0 without them. */
  floors: { changes: number; gaps: number };
}

export interface RepeatedAssessment extends Assessment<RepeatedEstimates, Found> {
  plain: PlainSummary;
}

/** The assessment of the tests that take one row for each subject. */
export function assessSubjects(
  data: TestData,
  keys: RepeatedKeys,
  last: GuardedTerm,
  significance: Significance,
): RepeatedAssessment {
  const { sample, labels } = data;
  const design = measuresOf(data);
  const method = comparisonMethod(keys, keys.method === 'classical', significance);
  const { terms, roles, findings } = testTerms(data, keys, last, significance);
  const found = foundRoles(terms, roles, keys.alpha);
  const isWeighted = (role: TermRole): boolean => terms[roles.indexOf(role)].safeguard === 'unequal-spreads';
  const occasions = compareOccasions(data, keys, method);
  const groups = labels && compareGroupChanges(data, labels, isWeighted('interaction'), method);
  const plain: PlainSummary = {
    design,
    by: labels,
    roles,
    changes: occasions.changes,
    gaps: groups?.gaps ?? [],
    floors: { changes: occasions.floor, gaps: groups?.floor ?? 0 },
  };
  if (labels && found.has('level') && !found.has('interaction')) {
    const { differences } = compareGroups(
      { sample: meanView(data).sample, labels, weighted: isWeighted('level') },
      method,
    );
    const gap = leadingComparison(differences, keys.alpha, ({ column }) => column);
    plain.levelGap = { ...gap, measure: gap.column, typical: gap.medians };
  }
  const lone = loneChange(plain, found, groups?.plainest, keys.alpha);
  const profiles = groupProfiles(data, keys);
  const fitted = lazy(() => residualChanges(data, profiles));
  const unchanged = sample.n - last.computed.n;
  const variant =
    keys.method === 'classical' ? 'pillai' : last.safeguards.includes('unequal-spreads') ? 'weighted' : 'rank';
  const spreads = groups ? spreadFindings(groups.data, keys, variant, significance) : [];
  const logs = logKeys(sample, keys);
  const assumed = assumedOfChanges(keys, found.has('change') && !occasions.medianIsOff, logs);
  return {
    estimates: {
      terms,
      occasions: design.occasions,
      profiles: profiles.map(({ label, n, center, intervals }) => ({ label: label ?? null, n, center, intervals })),
      ...namedChanges(plain),
    },
    doubt: lone.doubt ?? otherTerm(terms, keys.alpha),
    findings: [
      ...findings,
      ...lone.findings,
      ...fewSubjectsFindings(data, keys, { terms, roles }),
      ...checkAssumptions(
        occasions.sample,
        occasions.changes.map((change) => changeName(design, change)),
        fitted,
        assumed,
      ),
      ...spreads.flatMap((spread) => (spread.harmless ? [] : { ...spread, logs, ofChanges: true })),
      ...(unchanged > 0 ? [{ code: 'unchanged-subjects' as const, unchanged, n: sample.n }] : []),
    ],
    plain,
    fitted,
    ...(design.measures.length === 1 &&
      !isDiagonal(keys, last.safeguards) && { followUp: () => followUp(data, profiles, fitted()) }),
  };
}

export function foundRoles(terms: TermResult[], roles: TermRole[], alpha: number): Set<TermRole> {
  return new Set(roles.filter((_, t) => terms[t].pValue <= alpha));
}

/** The pairs of occasions to compare, for so many subjects. */
export function chosenChanges(design: RepeatedMeasures, subjects: number, compare: Compare): Change[] {
  const pairs = (design.measures.length * design.occasions.length * (design.occasions.length - 1)) / 2;
  const areMany = pairs > MOST_PAIRS || pairs * subjects > MOST_VALUES;
  return changesOf(design, compare === 'pairs' && areMany ? 'first' : compare);
}

/** The changes in which groups are compared: those since the first occasion, or from each occasion to the next. */
export function changesOfGroups(design: RepeatedMeasures, compare: Compare): Change[] {
  return changesOf(design, compare === 'previous' ? compare : 'first');
}

function compareOccasions(
  data: TestData,
  keys: CommonKeys,
  method: ComparisonMethod,
): ColumnComparisons & { changes: OccasionChange[]; sample: Sample } {
  const changes = chosenChanges(measuresOf(data), data.sample.n, method.compare);
  const { sample, tallies } = data.fits.get(`changes ${method.compare} ${method.mayBin}`, () => {
    const differences = changeSample(data, changes);
    return { sample: differences, tallies: columnTallies(differences, method.mayBin) };
  });
  const nominalVariance = keys.method === 'rank';
  const compared = compareToTarget(
    { sample, tallies, flipped: sample, target: zeros(sample.k), nominalVariance },
    method,
  );
  return { ...compared, sample, changes: changes.map((change, c) => ({ ...change, ...compared.columns[c] })) };
}

interface GroupChanges {
  data: Pick<GroupData, 'sample' | 'columns' | 'labels'>;
  gaps: PlainSummary['gaps'];
  floor: number;
  /** Of several changes, the one in which all the groups differ most plainly. */
  plainest?: Change & { pValue: number };
}

function compareGroupChanges(
  data: TestData,
  labels: Labels,
  weighted: boolean,
  method: ComparisonMethod,
): GroupChanges {
  const design = measuresOf(data);
  const changes = changesOfGroups(design, method.compare);
  const sample = changeSample(data, changes);
  const { differences, pValues, floor } = compareGroups({ sample, labels, weighted }, method);
  const pValue = Math.min(...pValues);
  return {
    data: { sample, labels, columns: changes.map((change) => changeName(design, change)) },
    gaps: differences.map((gap) => ({ ...gap, ...changes[gap.column], typical: gap.medians })),
    floor,
    ...(changes.length > 1 && { plainest: { ...changes[pValues.indexOf(pValue)], pValue } }),
  };
}

export function namedChanges({
  design,
  by,
  changes,
  gaps,
}: PlainSummary): Pick<RepeatedEstimates, 'changes' | 'differences'> {
  const named = ({ measure, from, to }: Change): NamedChange => ({
    measure: design.measures[measure],
    from: design.occasions[from],
    to: design.occasions[to],
  });
  const tested = ({ estimate, interval, pValue }: Compared): TestedEstimate => ({ estimate, interval, pValue });
  return {
    changes: changes.map((change) => ({ ...named(change), ...tested(change) })),
    ...(by && {
      differences: gaps.map((gap) => ({
        ...named(gap),
        group: by.names[gap.group],
        against: by.names[gap.against],
        ...tested(gap),
      })),
    }),
  };
}
