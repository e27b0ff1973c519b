import { count } from '../common/words';
import { lawPValue, type Calibration } from '../engine/calibration/observation';
import { chooseCalibration } from '../engine/inference/budget';
import { drawReplicates, replicatePValue } from '../engine/inference/replicates';
import type { ComputedTest, TestData } from '../engine/tests/framework/test';
import type { ConclusionFinding } from '../questions/shared/notes/conclusions';
import { isRanked, type Request } from './request';
import type { ChosenTest } from './run-test';
import { withReplicateThreads } from './threads/replicates';
import type { RunOptions } from './threads/share';

const REPLICATE_NOUNS = {
  'sign-flips': 'sign flips',
  permutations: 'permutations',
  resamples: 'resamples',
  'gaussian-samples': 'Gaussian samples',
};
const CONDITIONS = {
  symmetry: 'symmetry',
  independence: 'independence',
  ellipticity: 'an elliptical cloud',
  'equal-spreads': 'equal spreads',
};

export interface PValue {
  pValue: number;
  method: Calibration['method'];
  /** The statistic of each replicate, and how many of them did not fail. */
  drawn: Float64Array;
  used: number;
  words: string;
  findings: ConclusionFinding[];
}

export function calibrationOf(request: Request, computed: ComputedTest): Calibration {
  return chooseCalibration(computed, request.keys, isRanked(request));
}

function lawInWords({ law }: ComputedTest, { corrected }: Calibration): string {
  if (law.isFitted) return 'F distribution with small-sample degrees of freedom';
  if (corrected) return 'approximation with a small-sample correction';
  return Array.isArray(law.df) ? 'F distribution' : 'large-sample approximation';
}

export function lawBasedPValue(computed: ComputedTest, calibration: Calibration): PValue {
  return {
    pValue: lawPValue(computed, calibration),
    method: 'asymptotic',
    drawn: new Float64Array(),
    used: 0,
    words: lawInWords(computed, calibration),
    findings: [],
  };
}

export function pValueOf(
  request: Request,
  data: TestData,
  { computed, acting }: ChosenTest,
  options: RunOptions,
): PValue {
  const calibration = calibrationOf(request, computed);
  const { method, replicates } = calibration;
  if (method === 'asymptotic') return lawBasedPValue(computed, calibration);
  const model = computed.nulls[method];
  const noun = REPLICATE_NOUNS[model.draws];
  const stage = `Drawing ${count(replicates)} ${noun}`;
  const drawn = withReplicateThreads({ request, data, acting, calibration }, stage, options, () =>
    drawReplicates(model, calibration),
  );
  const { pValue, used } = replicatePValue(computed, drawn);
  const findings: ConclusionFinding[] = [];
  if (used < replicates)
    findings.push({ code: 'failed-replicates', replicates, used, harmless: used >= 0.95 * replicates });
  const asked = request.keys.replicates;
  if (replicates < asked) findings.push({ code: 'fewer-replicates', replicates, asked, noun: noun, method });
  const words = `${count(used)} ${noun}${model.exactUnder ? `, exact under ${CONDITIONS[model.exactUnder]}` : ''}`;
  return { pValue, method, drawn, used, words, findings };
}
