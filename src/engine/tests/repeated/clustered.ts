import { asksForReplicates, refuseReplicates, smallestAdjusted } from '../../inference/model/clustered-test';
import { attempt, Refusal } from '../../numeric/failure';
import { visitsOf } from '../framework/design';
import type { TestData, ComputedTest, Safeguard } from '../framework/test';
import { clusteredAnalysis, clusteredResult, type ClusteredAnalysis } from '../shared/clustered';
import { assessVisits } from './assess-visits';
import type { RepeatedKeys, RepeatedAssessment } from './summary';
import type { RepeatedFault, RepeatedFinding } from './values';
import { isPlain, keptModel, keptVisits } from './visit-model';

/** With fewer subjects for each change between occasions, the test of one row per subject has little power. */
const SUBJECTS_PER_CHANGE = 5;

/** Whether the design or the method asks for the clustered test, with no safeguard. */
export function needsClusters(data: TestData, keys: RepeatedKeys): boolean {
  if (keys.method === 'clustered' || keys.terms) return true;
  return !data.design?.repeated && (keys.method === 'classical' || !isPlain(visitsOf(data), keys));
}

function analysisOf(data: TestData, keys: RepeatedKeys): ClusteredAnalysis {
  return clusteredAnalysis(keptModel(data, keys), keys, keys.method !== 'classical');
}

/** The clustered test of every term, on a row for each visit. */
export function clusteredRepeated(data: TestData, keys: RepeatedKeys): ComputedTest<RepeatedAssessment> {
  refuseReplicates(keys.pValue);
  if (keys.method === 'diagonal') throw new Refusal<RepeatedFault>({ code: 'diagonal-visits' });
  const visits = keptVisits(data);
  const analysis = analysisOf(data, keys);
  const { model, tests } = analysis;
  // Without its interaction, a plain design has no last term that answers for it.
  const plain = isPlain(visits, keys) && model.untested.length === 0;
  return {
    ...clusteredResult(analysis, plain ? tests[tests.length - 1] : smallestAdjusted(tests)),
    n: visits.subjects.names.length,
    onVisits: true,
    assess: (significance) => assessVisits(data, keys, { visits, analysis, plain }, significance),
  };
}

/** Why one row for each subject will not do. On two occasions, a subject who lacks one says nothing of a change. */
function reasonToCluster(data: TestData): RepeatedFinding | undefined {
  const { repeated, visits } = data.design ?? {};
  const lacking = (visits?.subjects.names.length ?? 0) - (repeated ? data.sample.n : 0);
  if (!repeated) return { code: 'incomplete-subjects' };
  const [{ n }, { length: occasions }] = [data.sample, repeated.occasions];
  if (occasions === 2) return undefined;
  if (lacking > 0) return { code: 'incomplete-subjects' };
  const changes = repeated.measures.length * (occasions - 1);
  const spare = n - (data.labels?.names.length ?? 1) + 1;
  return spare < SUBJECTS_PER_CHANGE * changes ? { code: 'few-subjects-for-occasions', n, occasions } : undefined;
}

function trigger(data: TestData, keys: RepeatedKeys): RepeatedFinding | undefined {
  if (keys.method !== 'rank' || needsClusters(data, keys)) return undefined;
  const reason = reasonToCluster(data);
  // With no complete subjects there is no other test, so a refusal of this one must reach the user.
  if (!reason || !data.design?.repeated) return reason;
  return !asksForReplicates(keys.pValue) && attempt(() => analysisOf(data, keys), Refusal) ? reason : undefined;
}

export const clusteredSafeguard: Safeguard<RepeatedKeys, RepeatedFinding> = {
  name: 'clustered',
  ofTerms: true,
  trigger,
  rescue: trigger,
};
