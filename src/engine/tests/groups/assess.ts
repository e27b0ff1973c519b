import { centerEstimator } from '../../estimators/center-intervals';
import { hettmanspergerRandles } from '../../estimators/hettmansperger-randles';
import { Polar } from '../../estimators/polar';
import {
  compareGroups,
  MOST_PAIRED_GROUPS,
  type GroupComparisons,
  type GroupDifference,
} from '../../inference/comparisons/between-groups';
import { comparisonMethod, leadingComparison } from '../../inference/comparisons/method';
import { weightsNamed } from '../../inference/model/keys';
import { ModelEstimates } from '../../inference/model/level-estimates';
import type { WeightedContrast } from '../../inference/model/values';
import { columnTallies } from '../../numeric/bins';
import { lazy } from '../../numeric/memo';
import { ofEachGroup } from '../../numeric/sample';
import { indexOfMax } from '../../numeric/vector';
import { checkAssumptions, type AssumptionFinding } from '../diagnostics/assumptions';
import { SCREENED_ROWS } from '../diagnostics/screening';
import type { Assessment, Significance } from '../framework/test';
import type { FarStatistic } from '../shared/far-null';
import { loneColumnFindings, type CenterFinding } from '../shared/findings';
import type { ModelFinding } from '../shared/model-findings';
import { polarOf, scatterOf } from '../shared/robust-frame';
import { withinGroups, type GroupData } from './grouped-rows';
import { assumedOfRows, groupSpreadFindings, ignoredUnitOf, sizeFindings, smallGroupFindings } from './findings';
import { groupModel, type GroupKeys, type Variant } from './methods';
import { pairwiseTests, type Grouped, type Pairwise } from './pairwise';
import type { GroupFinding, GroupEstimates } from './values';

type Found = GroupFinding | CenterFinding | AssumptionFinding | ModelFinding;

export interface GroupAssessment extends Assessment<GroupEstimates, Found> {
  compared: GroupComparisons;
  /** The difference that stands for the others. */
  leading?: GroupDifference;
  /** The test rejects, and no single difference shows it. */
  onlyJointly: boolean;
  pairwise?: Pairwise;
  /** The clustered test ran, and the estimates are those of its model. */
  clustered?: boolean;
}

/** What the test hands on. */
interface GroupRun {
  grouped: Grouped;
  effectSize: number;
  far?: FarStatistic;
}

export function assessGroups(
  data: GroupData,
  keys: GroupKeys,
  { grouped, effectSize, far }: GroupRun,
  significance: Significance,
): GroupAssessment {
  const { sample, columns, labels, fits } = data;
  const { members, variant } = grouped;
  const { alpha } = keys;
  const classical = variant === 'pillai';
  const method = comparisonMethod(keys, classical, significance);
  const summaries = fits.get(`group summaries ${classical} ${alpha} ${method.mayBin}`, () => {
    const centerOf = centerEstimator(sample, { classical, alpha });
    return ofEachGroup(sample, members, (rows) => ({
      ...centerOf(rows),
      n: rows.n,
      tallies: columnTallies(rows, method.mayBin),
    }));
  });
  const tallies = summaries.map((each) => each.tallies);
  const compared = compareGroups({ sample, labels, tallies, weighted: variant === 'weighted' }, method);
  const pairwise =
    members.length > 2 && members.length <= MOST_PAIRED_GROUPS ? pairwiseTests(grouped, method) : undefined;
  const { leading, lone } = leadingDifference(data, compared, significance, alpha, far);
  const unit = ignoredUnitOf(data, keys, significance, false);
  const fitted = lazy(() => {
    const residuals = withinGroups(data, summaries, sample.n);
    return polarOf(residuals, () => new Polar(residuals, hettmanspergerRandles(residuals)));
  });
  return {
    estimates: {
      groups: summaries.map(({ n, center, intervals, estimator }, g) => ({
        label: labels.names[g],
        n,
        center,
        intervals,
        estimator,
      })),
      ...namedComparisons(data, compared, pairwise),
      effectSize,
      ...(keys.weights && { weighted: plannedContrasts(data, keys, variant) }),
    },
    doubt: unit?.changed ? unit : lone.doubt,
    findings: [
      ...(unit && !unit.changed ? [unit] : []),
      ...lone.findings,
      ...(variant === 'rank' && !far ? smallGroupFindings(data, keys, significance) : []),
      ...groupSpreadFindings(data, keys, variant, significance),
      ...checkAssumptions(
        withinGroups(data, summaries, SCREENED_ROWS),
        columns,
        fitted,
        assumedOfRows(data, keys),
        sample,
      ),
      ...sizeFindings(data, variant, significance),
    ],
    compared,
    leading,
    onlyJointly: significance.rejected && !far && (leading?.pValue ?? 0) > alpha,
    pairwise,
    fitted,
    followUp: () => ({
      keys: {},
      population: {
        k: sample.k,
        shape: scatterOf(fitted().sample, fitted().frame).to2DArray(),
        groups: summaries.map(({ center, n }) => ({ center, share: n / sample.n })),
      },
    }),
  };
}

/** The difference that stands for the others, and what to say if its column alone shows an effect. */
export function leadingDifference(
  { columns }: GroupData,
  { strengths, pValues, differences }: GroupComparisons,
  significance: Significance,
  alpha: number,
  far?: FarStatistic,
): { leading?: GroupDifference; lone: ReturnType<typeof loneColumnFindings> } {
  const most = far?.column ?? indexOfMax(strengths);
  const inColumn = differences.filter(({ column }) => column === most);
  const candidates = inColumn.some(({ pValue }) => far || pValue <= alpha) ? inColumn : differences;
  return {
    leading: leadingComparison(candidates, alpha, ({ column }) => column),
    lone: loneColumnFindings({ column: columns[most], pValue: pValues[most] }, columns.length, significance, alpha),
  };
}

/** From the linear model, as a weighted sum of groups has no rank estimate of its own. */
function plannedContrasts(data: GroupData, keys: GroupKeys, variant: Variant): WeightedContrast[] {
  const weights = weightsNamed([data.labels], keys.weights);
  const options = {
    robust: variant !== 'pillai',
    sandwich: variant === 'weighted',
    columns: data.columns,
    alpha: keys.alpha,
    weights,
  };
  return new ModelEstimates(groupModel(data), options).all().weighted;
}

export function namedComparisons(
  { columns, labels: { names } }: GroupData,
  { pValues, differences }: GroupComparisons,
  pairwise?: Pairwise,
): Pick<GroupEstimates, 'pairwise' | 'byColumn' | 'differences'> {
  return {
    ...(pairwise && {
      pairwise: pairwise.tests.map((test) => ({ ...test, groups: test.groups.map((g) => names[g]) })),
    }),
    byColumn: columns.map((column, j) => ({ column, pValue: pValues[j] })),
    differences: differences.map(({ column, group, against, estimate, interval, pValue, exceeds }) => ({
      column: columns[column],
      group: names[group],
      against: names[against],
      estimate,
      interval,
      pValue,
      exceeds,
    })),
  };
}
