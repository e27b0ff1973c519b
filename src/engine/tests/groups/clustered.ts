import { holm, sidakAdjusted } from '../../calibration/multiplicity';
import { withinScales } from '../../estimators/center-intervals';
import {
  MOST_PAIRED_GROUPS,
  type GroupComparisons,
  type GroupDifference,
} from '../../inference/comparisons/between-groups';
import { comparedPairs } from '../../inference/comparisons/method';
import { refuseReplicates } from '../../inference/model/clustered-test';
import { ModelEstimates } from '../../inference/model/level-estimates';
import { LinearModel } from '../../inference/model/linear-model';
import { columnTallies } from '../../numeric/bins';
import { attempt, Refusal } from '../../numeric/failure';
import { membersOf } from '../../numeric/labels';
import { columnOf, ofEachGroup, pickRows, type Labels } from '../../numeric/sample';
import { chanceOfExceeding, tallyMedian } from '../../numeric/tally';
import { times } from '../../numeric/vector';
import { checkAssumptions, type AssumedOfRows } from '../diagnostics/assumptions';
import { fewWideRows } from '../diagnostics/small-cells';
import type { ComputedTest, Significance } from '../framework/test';
import {
  clusteredAnalysis,
  clusteredFit,
  clusteredResult,
  loneDifference,
  modelComparisons,
  powerlessFinding,
  type ClusteredAnalysis,
} from '../shared/clustered';
import { leadingDifference, namedComparisons, type GroupAssessment } from './assess';
import type { GroupData } from './grouped-rows';
import { assumedOfRows, ignoredUnitOf } from './findings';
import { groupModel, isClassical, oneFactorModel, type GroupKeys } from './methods';
import type { Pairwise } from './pairwise';
import type { GroupFault } from './values';

/** Each column and each pair of groups is fitted again, for at most this many rows in all. */
const MOST_REFITTED_ROWS = 2e6;

/** The clustered test: of rows that share a unit, or of small groups that spread unequally. */
export function clusteredGroups(data: GroupData, keys: GroupKeys): ComputedTest<GroupAssessment> {
  refuseReplicates(keys.pValue);
  if (keys.method === 'diagonal') throw new Refusal<GroupFault>({ code: 'diagonal-clusters' });
  const analysis = clusteredAnalysis(groupModel(data), keys, !isClassical(keys));
  return {
    ...clusteredResult(analysis, analysis.tests[0]),
    n: data.sample.n,
    assess: (significance) => assessClustered(data, keys, analysis, significance),
  };
}

function assessClustered(
  data: GroupData,
  keys: GroupKeys,
  analysis: ClusteredAnalysis,
  significance: Significance,
): GroupAssessment {
  const { sample, columns, labels, design } = data;
  const { fit, fitted, findings } = clusteredFit(analysis, keys, columns);
  const { centers, differences, weighted } = fit.all();
  const compared = compareInModel(data, keys, analysis, fit);
  const pairwise = pairsInModel(data, keys, analysis);
  const { leading } = leadingDifference(data, compared, significance, keys.alpha);
  const lone = loneDifference(analysis, differences, significance, keys.alpha);
  const unit = design?.clusters ? undefined : ignoredUnitOf(data, keys, significance, true);
  const [unconfirmed] = fewWideRows(analysis.model, analysis.score, [significance.pValue], keys.alpha);
  const doubt = (unit?.changed ? unit : unconfirmed) ?? lone.doubt ?? powerlessFinding(findings, significance);
  const members = membersOf(labels);
  const clustersIn = (rows: Int32Array): number => new Set(rows.map((i) => design?.clusters?.codes[i] ?? i)).size;
  const assumed: AssumedOfRows = { ...assumedOfRows(data, keys), serial: undefined };
  return {
    estimates: {
      groups: centers.map(({ label, n, center, intervals }) => ({
        label,
        n,
        ...(design?.clusters && { clusters: clustersIn(members[labels.names.indexOf(label)]) }),
        center,
        intervals: withinScales(sample, intervals),
        estimator: 'fitted',
      })),
      ...namedComparisons(data, compared, pairwise),
      effectSize: analysis.tests[0].effectSize,
      ...(keys.weights && { weighted }),
    },
    doubt,
    findings: [
      ...(unit ? [unit] : []),
      ...lone.findings,
      ...findings,
      ...checkAssumptions(fitted().sample, columns, fitted, assumed, sample),
    ].filter((finding) => finding !== doubt),
    compared,
    leading,
    onlyJointly: significance.rejected && (leading?.pValue ?? 0) > keys.alpha,
    pairwise,
    clustered: true,
    fitted,
  };
}

/** The same test of each column alone, and the fitted differences. */
function compareInModel(
  { sample, labels }: GroupData,
  keys: GroupKeys,
  { model, score, tests }: ClusteredAnalysis,
  fit: ModelEstimates,
): GroupComparisons {
  const { k } = sample;
  const alone = times(k, (j) => {
    const responses = { values: columnOf(sample, j), n: sample.n, k: 1 };
    const test =
      k === 1
        ? tests[0]
        : attempt(() => clusteredAnalysis(model.with({ responses }), keys, score !== undefined).tests[0], Refusal);
    return test?.law.pValue(test.statistic) ?? 1;
  });
  const c = labels.names.length;
  const pairs = comparedPairs(c, c > MOST_PAIRED_GROUPS && keys.compare !== 'previous' ? 'first' : keys.compare);
  const tallies = ofEachGroup(sample, membersOf(labels), (rows) => columnTallies(rows, true));
  const differences = pairs.flatMap(([against, group]) =>
    modelComparisons(
      fit,
      [
        [1, [[0, group]]],
        [-1, [[0, against]]],
      ],
      k * pairs.length,
    ).map((compared, column): GroupDifference => {
      const [a, b] = [tallies[against][column], tallies[group][column]];
      return {
        ...compared,
        column,
        group,
        against,
        exceeds: chanceOfExceeding(b, a),
        tied: false,
        medians: [tallyMedian(b), tallyMedian(a)],
      };
    }),
  );
  return {
    strengths: alone.map((pValue) => -pValue),
    pValues: alone.map((pValue) => sidakAdjusted(pValue, k)),
    floor: 0,
    differences: differences.sort((a, b) => a.column - b.column),
  };
}

/** The same test on the rows of each two groups. A pair with too few clusters is left out. */
function pairsInModel(
  { sample, labels, design }: GroupData,
  keys: GroupKeys,
  { score }: ClusteredAnalysis,
): Pairwise | undefined {
  const members = membersOf(labels);
  const c = members.length;
  if (c < 3 || c > MOST_PAIRED_GROUPS || c * sample.n > MOST_REFITTED_ROWS) return undefined;
  const tests = comparedPairs(c, keys.compare).flatMap(([a, b]) => {
    const rows = Int32Array.from([...members[a], ...members[b]]);
    const model = (): LinearModel =>
      oneFactorModel(
        pickRows(sample, rows),
        labelsOn(labels, rows),
        design?.clusters && labelsOn(design.clusters, rows),
      );
    const test = attempt(() => clusteredAnalysis(model(), keys, score !== undefined).tests[0], Refusal);
    return test
      ? { groups: [a, b] as [number, number], statistic: test.statistic, pValue: test.law.pValue(test.statistic) }
      : [];
  });
  const adjusted = holm(tests.map(({ pValue }) => pValue));
  return { tests: tests.map((test, i) => ({ ...test, adjustedPValue: adjusted[i] })), floor: 0 };
}

/** The labels of some rows, with only the levels that those have. */
function labelsOn({ column, names, codes }: Labels, rows: Int32Array): Labels {
  const places = new Map<number, number>();
  for (const row of rows) if (!places.has(codes[row])) places.set(codes[row], places.size);
  return {
    column,
    names: [...places.keys()].map((code) => names[code]),
    codes: rows.map((row) => places.get(codes[row]) ?? 0),
  };
}
