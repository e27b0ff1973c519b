import { compareGroups } from '../../inference/comparisons/between-groups';
import { comparisonMethod, leadingComparison, type ComparisonMethod } from '../../inference/comparisons/method';
import { compareToTarget, type ColumnComparisons } from '../../inference/comparisons/to-target';
import type { WeightedContrast } from '../../inference/model/values';
import { columnTallies } from '../../numeric/bins';
import { lazy } from '../../numeric/memo';
import type { Labels, Sample } from '../../numeric/sample';
import { zeros } from '../../numeric/vector';
import { checkAssumptions } from '../diagnostics/assumptions';
import { logKeys } from '../diagnostics/screening';
import type { CommonKeys, TestData, Significance } from '../framework/test';
import type { GroupData } from '../groups/grouped-rows';
import { groupSpreadFindings } from '../groups/findings';
import { clusteredAnalysis, clusteredFit } from '../shared/clustered';
import { isDiagonal } from '../shared/diagonal-safeguard';
import { dropoutFindings } from './dropouts';
import { assumedOfChanges, fewSubjectsFindings, hiddenFactor, loneChange, otherTerm } from './findings';
import { followUp, groupProfiles, namedProfiles, residualChanges } from './profiles';
import {
  changesOfGroups,
  chosenChanges,
  foundRoles,
  namedChanges,
  type ChangeSummary,
  type OccasionChange,
  type RepeatedAssessment,
  type RepeatedKeys,
} from './summary';
import { testTerms, type GuardedTerm } from './term-tests';
import type { Change, TermRole } from './values';
import { changeName, changeSample, meanView, measuresOf } from './views';
import { keptModel, keptVisits, measureColumns } from './visit-model';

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
  const summary: ChangeSummary = {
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
    summary.levelGap = gap && { ...gap, measure: gap.column };
  }
  const lone = loneChange(summary, found, groups?.plainest, keys.alpha);
  const profiles = groupProfiles(data, keys);
  const fitted = lazy(() => residualChanges(data, profiles));
  const unchanged = sample.n - last.computed.n;
  const variant =
    keys.method === 'classical' ? 'pillai' : last.safeguards.includes('unequal-spreads') ? 'weighted' : 'rank';
  const spreads = groups ? groupSpreadFindings(groups.data, keys, variant, significance) : [];
  const logs = logKeys(sample, keys);
  const assumed = assumedOfChanges(keys, found.has('change') && !occasions.medianIsOff, logs);
  return {
    estimates: {
      terms,
      occasions: design.occasions,
      profiles: namedProfiles(profiles),
      ...namedChanges(summary),
      ...(keys.weights && { weighted: plannedContrasts(data, keys) }),
    },
    doubt: lone.doubt ?? otherTerm(terms, keys.alpha) ?? hiddenFactor(data, keys, significance),
    findings: [
      ...findings,
      ...lone.findings,
      ...(data.design?.visits ? dropoutFindings(data.design.visits) : []),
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
    summary,
    unchanged,
    fitted,
    ...(design.measures.length === 1 && !isDiagonal(keys, last.safeguards) && { followUp: () => followUp(data, keys) }),
  };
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
  gaps: ChangeSummary['gaps'];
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

/** From the fit of the visits, as a sum of levels has no rank estimate of its own. */
function plannedContrasts(data: TestData, keys: RepeatedKeys): WeightedContrast[] {
  const analysis = clusteredAnalysis(keptModel(data, keys), keys, keys.method !== 'classical');
  return clusteredFit(analysis, keys, measureColumns(keptVisits(data))).fit.all().weighted;
}
