import type { Compared } from '../../inference/comparisons/method';
import type { ComparedColumn } from '../../inference/comparisons/to-target';
import type { NamedTerm, LevelEstimates, TermResult, ComparedLevels } from '../../inference/model/values';
import type { Labels } from '../../numeric/sample';
import type { AssumptionFinding } from '../diagnostics/assumptions';
import type { RepeatedMeasures, Visits } from '../framework/design';
import type { CommonKeys, Assessment } from '../framework/test';
import type { CenterFinding } from '../shared/findings';
import type { ModelFinding } from '../shared/model-findings';
import type { TestedEstimate } from '../shared/values';
import type { ModelKeys } from '../../inference/model/keys';
import type { ProfileLayout } from './profiles';
import type { RepeatedFinding, Change, TermRole, RepeatedEstimates, NamedChange } from './values';
import { changesOf } from './views';

/** Past this many pairs, or this many differences in all, each occasion is compared with the first alone. */
const [MOST_PAIRS, MOST_VALUES] = [28, 2e6];

export type RepeatedKeys = CommonKeys & ModelKeys;
type Found = RepeatedFinding | CenterFinding | AssumptionFinding | ModelFinding;

export type OccasionChange = Change & ComparedColumn;
/** `group` less `against`, by their indices. `typical` has each one's own value, which says who rises and who falls. */
export type GroupGap = Compared & { measure: number; group: number; against: number; typical: [number, number] };

/** The changes along one factor within subjects, and how they differ by one factor between them. */
export interface ChangeSummary {
  design: RepeatedMeasures;
  by?: Pick<Labels, 'column' | 'names'>;
  /** Of each term of a plain design. */
  roles: TermRole[];
  /** Which occasions differ, over all the subjects. */
  changes: OccasionChange[];
  /** The groups compared in their changes. */
  gaps: (Change & GroupGap)[];
  /** Where the groups differ in level and not in change: the largest difference between their subjects' means. */
  levelGap?: Omit<GroupGap, 'typical'>;
  /** The smallest p-values that the replicates allow; 0 without them. */
  floors: { changes: number; gaps: number };
}

export interface RepeatedAssessment extends Assessment<RepeatedEstimates, Found> {
  summary: ChangeSummary;
  /** The subjects who do not change at all, whom a signed-rank test leaves out. */
  unchanged?: number;
  /** Present where the clustered test ran. With `plain`, the design is that of the other tests. */
  clustered?: { plain: boolean; visits: Visits; layout: ProfileLayout; terms: NamedTerm[]; levels: LevelEstimates };
}

export function foundRoles(terms: TermResult[], roles: TermRole[], alpha: number): Set<TermRole> {
  return new Set(roles.filter((_, t) => terms[t].pValue <= alpha));
}

/** The pairs of occasions to compare, for so many subjects. */
export function chosenChanges(design: RepeatedMeasures, subjects: number, compare: ComparedLevels): Change[] {
  const pairs = (design.measures.length * design.occasions.length * (design.occasions.length - 1)) / 2;
  const areMany = pairs > MOST_PAIRS || pairs * subjects > MOST_VALUES;
  return changesOf(design, compare === 'pairs' && areMany ? 'first' : compare);
}

/** The changes in which groups are compared: those since the first occasion, or from each occasion to the next. */
export function changesOfGroups(design: RepeatedMeasures, compare: ComparedLevels): Change[] {
  return changesOf(design, compare === 'previous' ? compare : 'first');
}

export function namedChanges({
  design,
  by,
  changes,
  gaps,
}: ChangeSummary): Pick<RepeatedEstimates, 'changes' | 'differences'> {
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
